package org.vaadin.addons.flowstate.devtools.internal.panel;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableRow;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.internal.feed.CommitFeed;
import org.vaadin.addons.flowstate.store.Running;

/** One row for each store and hook. Rows are updated in place, so the keyboard's focus stays where it is. */
final class StoreTable extends Div {
    private final InspectorPanel panel;
    private final NativeTable table = new NativeTable();
    private final Div note = new Div();
    private transient @Nullable Map<Running, StoreRow> rows;

    StoreTable(InspectorPanel panel) {
        this.panel = panel;
        NativeTableRow head = table.getHead().addRow();
        Stream.of("Name", "Kind", "Subscribers", "Runs")
                .forEach(title -> head.addHeaderCell().setText(title));
        note.addClassName("fi-note");
        addClassName("fi-stores");
        add(table, note);
    }

    void clear() {
        rows = null;
        table.getBody().removeAllRows();
    }

    void show(List<Running> reach, @Nullable Running selected) {
        Map<Running, StoreRow> old = rows == null ? new HashMap<>() : rows;
        Map<Running, StoreRow> next = new HashMap<>();
        for (Running running : reach) {
            StoreRow row = old.remove(running);
            if (row == null) {
                row = new StoreRow(panel, running);
                table.getBody().add(row);
            }
            row.show(running, running.equals(selected));
            next.put(running, row);
        }
        old.values().forEach(StoreRow::removeFromParent);
        rows = next;
        note.setText(
                reach.isEmpty()
                        ? "Nothing is running yet."
                        : reach.size() == CommitFeed.MOST_STORES
                                ? "Only the first " + CommitFeed.MOST_STORES + " are shown."
                                : "");
    }

    private static final class StoreRow extends NativeTableRow {
        private final transient @Nullable Running running;
        private final NativeButton name;
        private final NativeTableCell subscribers = new NativeTableCell();
        private final NativeTableCell runs = new NativeTableCell();

        StoreRow(InspectorPanel panel, Running running) {
            this.running = running;
            name = new NativeButton(running.store().toString(), click -> panel.select(this.running));
            String kind =
                    running.store().scope().name().toLowerCase(Locale.ROOT) + (running.isHook() ? " hook" : " store");
            add(new NativeTableCell(name), new NativeTableCell(kind), subscribers, runs);
        }

        void show(Running now, boolean selected) {
            name.getElement().setAttribute("aria-pressed", String.valueOf(selected));
            subscribers.setText(String.valueOf(now.store().subscribers()));
            runs.setText(now.isHook() ? String.valueOf(now.runs()) : "–");
        }
    }
}
