package org.vaadin.addons.flowstate.bench;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.TearDown;
import org.vaadin.addons.flowstate.state.State;

/** Increments a random cell of one store of 10,000, which nobody watches, from any number of threads. */
@org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Benchmark)
public class Contention {
    private static final int SIDE = 100;

    record Row(List<Long> counts) {}

    record Table(List<Row> rows) {}

    private final State<Table> table =
            State.of(new Table(Collections.nCopies(SIDE, new Row(Collections.nCopies(SIDE, 0L)))));
    private final List<State<Long>> cells = IntStream.range(0, SIDE * SIDE)
            .mapToObj(cell ->
                    table.list(Table::rows).at(cell / SIDE).list(Row::counts).at(cell % SIDE))
            .toList();
    private final LongAdder writes = new LongAdder();

    @Benchmark
    public void increment() {
        cells.get(ThreadLocalRandom.current().nextInt(cells.size())).update(count -> count + 1);
        writes.increment();
    }

    @TearDown(Level.Trial)
    public void check() {
        Check.equal(writes.sum(), cells.stream().mapToLong(State::peek).sum(), "the sum of all cells");
    }
}
