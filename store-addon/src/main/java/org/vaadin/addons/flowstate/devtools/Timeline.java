package org.vaadin.addons.flowstate.devtools;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import com.vaadin.flow.component.html.Span;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Commit;

/** The latest commits, newest first. Each can take its store to the state before it or after it. */
final class Timeline extends OrderedList {
    private static final long serialVersionUID = 1L;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final String TRAVEL = "time travel";
    private static final int CHANGES_SHOWN = 4;

    private final Panel panel;

    Timeline(Panel panel) {
        this.panel = panel;
        addClassName("fi-timeline");
    }

    void show(List<Feed.Event> events) {
        for (Feed.Event event : events) {
            Commit<?> commit = event.commit();
            // Travelling must not push the entries that it moves between off the end.
            if (!(commit.origin().equals(Tools.ORIGIN) && Tools.name(commit).equals(TRAVEL))) {
                addComponentAsFirst(new Entry(panel, event));
            }
        }
        for (int count = getElement().getChildCount(); count > Feed.MOST_EVENTS; count--) {
            getElement().removeChild(count - 1);
        }
    }

    private static final class Entry extends ListItem {
        private static final long serialVersionUID = 1L;

        private final Panel panel;
        private final transient Feed.@Nullable Event event;

        Entry(Panel panel, Feed.Event event) {
            this.panel = panel;
            this.event = event;
            Commit<?> commit = event.commit();
            String origin = commit.origin().equals(Commit.LOCAL) ? "" : " · " + commit.origin();
            Span action = new Span(Tools.name(commit));
            Span source = new Span(event.source().store() + origin + " · "
                    + TIME.format(event.time().atZone(ZoneId.systemDefault())));
            action.addClassName("fi-action");
            source.addClassName("fi-note");
            Div head = new Div(
                    action,
                    source,
                    Panel.button("Before", "Go to the state before this", () -> travel(false)),
                    Panel.button("After", "Go to the state after this", () -> travel(true)));
            head.addClassName("fi-head");
            add(head);
            for (String change : Tools.changes(commit, CHANGES_SHOWN)) {
                Div line = new Div(change);
                line.addClassName("fi-change");
                add(line);
            }
        }

        private void travel(boolean after) {
            Feed.Event target = event;
            if (target != null) {
                Commit<?> commit = target.commit();
                panel.attempt(
                        () -> Tools.write(target.source(), TRAVEL, after ? commit.after() : commit.before()),
                        "Took " + target.source().store() + " to the state " + (after ? "after " : "before ")
                                + Tools.name(commit) + ".");
            }
        }
    }
}
