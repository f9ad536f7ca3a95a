package org.vaadin.addons.flowstate.devtools.internal.panel;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import com.vaadin.flow.component.html.Span;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.internal.feed.CommitFeed;
import org.vaadin.addons.flowstate.devtools.internal.feed.ToolCommands;
import org.vaadin.addons.flowstate.state.Commit;

/** The latest commits, newest first. Each can take its store to the state before it or after it. */
final class Timeline extends OrderedList {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final String TRAVEL = "time travel";
    private static final int CHANGES_SHOWN = 4;

    private final InspectorPanel panel;

    Timeline(InspectorPanel panel) {
        this.panel = panel;
        addClassName("fi-timeline");
    }

    void show(List<CommitFeed.Event> events) {
        for (CommitFeed.Event event : events) {
            Commit<?> commit = event.commit();
            // Travelling must not push the entries that it moves between off the end.
            if (!(commit.origin().equals(ToolCommands.ORIGIN)
                    && ToolCommands.name(commit).equals(TRAVEL))) {
                addComponentAsFirst(new CommitItem(event));
            }
        }
        for (int count = getElement().getChildCount(); count > CommitFeed.MOST_EVENTS; count--) {
            getElement().removeChild(count - 1);
        }
    }

    private final class CommitItem extends ListItem {

        private final transient CommitFeed.@Nullable Event event;

        CommitItem(CommitFeed.Event event) {
            this.event = event;
            Commit<?> commit = event.commit();
            String origin = commit.origin().equals(Commit.LOCAL) ? "" : " · " + commit.origin();
            Span action = new Span(ToolCommands.name(commit));
            Span source = new Span(event.source().store() + origin + " · "
                    + TIME.format(event.time().atZone(ZoneId.systemDefault())));
            action.addClassName("fi-action");
            source.addClassName("fi-note");
            Div head = new Div(
                    action,
                    source,
                    InspectorPanel.button("Before", "Go to the state before this", () -> travel(false)),
                    InspectorPanel.button("After", "Go to the state after this", () -> travel(true)));
            head.addClassName("fi-head");
            add(head);
            for (String change : ToolCommands.changes(commit, CHANGES_SHOWN)) {
                Div line = new Div(change);
                line.addClassName("fi-change");
                add(line);
            }
        }

        private void travel(boolean after) {
            CommitFeed.Event target = event;
            if (target != null) {
                Commit<?> commit = target.commit();
                panel.attempt(
                        () -> ToolCommands.write(target.source(), TRAVEL, after ? commit.after() : commit.before()),
                        "Took " + target.source().store() + " to the state " + (after ? "after " : "before ")
                                + ToolCommands.name(commit) + ".");
            }
        }
    }
}
