package org.vaadin.addons.flowstate.devtools.internal.panel;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.function.SerializablePredicate;
import com.vaadin.flow.function.SerializableRunnable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.internal.feed.CommitFeed;
import org.vaadin.addons.flowstate.devtools.internal.feed.ToolCommands;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.store.Running;

/** The inspector while it is on. It ties the list of stores, the selected one's state and the timeline together. */
public final class InspectorPanel extends Section implements CommitFeed.Sink {
    private static final String STYLES = PageAssets.read("/org/vaadin/addons/flowstate/devtools/inspector.css");

    public final CommitFeed feed;
    private final Span stateCaption = new Span("State");
    private final Div tree = new Div();
    private final Div status = new Div();
    private final StoreTable table = new StoreTable(this);
    private final ImportExport transfer = new ImportExport(this);
    private final Timeline timeline = new Timeline(this);
    private transient @Nullable Running selected;
    private transient @Nullable ValueBranch root;

    public InspectorPanel(Component owner, SerializablePredicate<Running> filter) {
        feed = new CommitFeed(owner, filter, this);
        addClassName("flowstate-inspector");
        setAriaLabel("Inspector");
        getElement().appendChild(new Element("style").setText(STYLES));
        tree.addClassName("fi-tree");
        status.addClassName("fi-status");
        status.getElement().setAttribute("role", "status");
        add(
                caption(
                        new Span("Stores and hooks"),
                        button("Recount", "Count subscribers and runs again", feed::refresh)),
                table,
                caption(stateCaption, transfer),
                status,
                tree,
                caption(new Span("Timeline")),
                timeline);
    }

    private static Div caption(Span title, Component... tools) {
        Div caption = new Div(title);
        caption.add(tools);
        caption.addClassName("fi-caption");
        return caption;
    }

    static NativeButton button(String text, String title, SerializableRunnable action) {
        NativeButton button = new NativeButton(text, click -> action.run());
        button.setTitle(title);
        button.addClassName("fi-button");
        return button;
    }

    @Nullable
    Running selected() {
        return selected;
    }

    void select(@Nullable Running running) {
        selected = running;
        root = null;
        tree.removeAll();
        report("", false);
        feed.refresh();
    }

    /** Runs a user's command, and says how it went. */
    void attempt(Runnable command, String success) {
        Optional<String> failure = ToolCommands.attempt(command);
        report(failure.orElse(success), failure.isPresent());
    }

    private void report(String message, boolean failed) {
        status.setText(message);
        status.setClassName("fi-failed", failed);
    }

    @Override
    public void clear() {
        select(null);
        table.clear();
        timeline.removeAll();
    }

    @Override
    public void show(List<Running> reach, List<CommitFeed.Event> events, boolean missed) {
        if (selected == null ? !reach.isEmpty() : !reach.contains(selected)) {
            select(reach.stream().min(Comparator.comparing(Running::isHook)).orElse(null));
        }
        Running shown = selected;
        table.show(reach, shown);
        timeline.show(events);
        transfer.offer(shown);
        stateCaption.setText(shown == null ? "State" : (shown.isHook() ? "Result of " : "State of ") + shown.store());
        if (shown != null) {
            if (root == null) {
                root = new ValueBranch(shown.store().name(), 0);
                tree.add(root);
            }
            root.show(valueOf(shown));
        }
    }

    // A hook has no value between a restore and its next run.
    private static @Nullable Object valueOf(Running running) {
        try {
            return running.value().peek();
        } catch (IllegalStateException e) {
            return e.getMessage();
        }
    }
}
