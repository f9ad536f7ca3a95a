package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Writes one cell of a bound table, chosen at random. */
public class CellWrite extends InRequest {
    @Param
    public Cells side;

    @Param("10000")
    public int size;

    private final List<Span> spans = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();
    private Cells.Writer writer = (cell, text) -> {};
    private long writes;

    @Override
    void open() {
        writer = side.show(visitor.ui, size, spans);
        expected.addAll(Collections.nCopies(size, Cells.BLANK));
    }

    @Benchmark
    public void write() {
        withoutResponse();
        Check.that(visitor.respond() > 0, "a write changes the page at once");
    }

    @Benchmark
    public void withoutResponse() {
        int cell = random.nextInt(size);
        String text = Long.toString(writes++);
        expected.set(cell, text);
        writer.write(cell, text);
    }

    @Override
    void check() {
        visitor.respond();
        Check.that(spans.stream().map(Span::getText).toList().equals(expected), "each span shows its last write");
    }
}
