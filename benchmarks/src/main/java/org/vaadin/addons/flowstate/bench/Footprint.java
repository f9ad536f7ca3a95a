package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jol.info.GraphStats;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;

/** Measures heap with JOL, as the growth of all that a session can reach. */
final class Footprint {
    private static final int CELLS = 10_000;
    private static final int SESSIONS = 200;

    record Preferences(String theme, int pageSize) {}

    private static final Store<Preferences> PREFERENCES =
            Store.session("preferences", () -> new Preferences("dark", 20));
    private static final Hook<String> CAPTION = Hook.session(
            "caption",
            h -> h.use(PREFERENCES).at(Preferences::theme).get() + h.useState(0).get());

    private Footprint() {}

    static Map<String, Double> run() {
        long plain = table(Cells.SET_TEXT);
        return Map.of(
                "heap.cell", perCell(Cells.BIND_TEXT, plain),
                "heap.signals", perCell(Cells.SIGNAL_PER_CELL, plain),
                "heap.effect", perCell(Cells.EFFECT, plain),
                "heap.session", perSession());
    }

    /** Bytes for the state and the binding of a cell, over a span that only has a text. Each was written once. */
    private static double perCell(Cells side, long plain) {
        return (double) (table(side) - plain) / CELLS;
    }

    private static long table(Cells side) {
        Visitor visitor = new Visitor();
        List<Span> spans = new ArrayList<>();
        List<Cells.Writer> writer = new ArrayList<>();
        long before = size(visitor);
        visitor.request(() -> writer.add(side.show(visitor.ui, CELLS, spans)));
        visitor.request(() -> {
            IntStream.range(0, CELLS).forEach(cell -> writer.getFirst().write(cell, "written"));
            Check.that(spans.stream().allMatch(span -> span.getText().equals("written")), "all cells are bound");
        });
        long after = size(visitor, writer);
        visitor.expire();
        return after - before;
    }

    /** Bytes that a store, a hook and a span bound to it add to a session whose span only has a text. */
    private static double perSession() {
        return (double) (sessions(() -> new Span(CAPTION.use())) - sessions(() -> new Span("dark0"))) / SESSIONS;
    }

    private static long sessions(Supplier<Span> view) {
        List<Visitor> visitors = new ArrayList<>();
        long before = 0;
        for (int i = 0; i <= SESSIONS; i++) {
            Visitor visitor = new Visitor();
            visitors.add(visitor);
            visitor.request(() -> {
                Span span = view.get();
                visitor.ui.add(span);
                Check.equal("dark0", span.getText(), "the caption");
            });
            // The first session pays for what all of them share.
            before = i == 0 ? size(visitors) : before;
        }
        long after = size(visitors);
        visitors.forEach(Visitor::expire);
        return after - before;
    }

    private static long size(Object... roots) {
        // JOL follows weak references too.
        System.gc();
        return GraphStats.parseInstance(roots).totalSize();
    }
}
