package org.vaadin.addons.flowstate.demo.table;

import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

/** Increments cells around a wandering point, on a thread of its own. It knows nothing of sessions or components. */
final class Writer implements Serializable {
    static final int MOST_WRITERS = 3;
    static final int TOP_RATE = 50_000;
    static final Duration LONGEST_RUN = Duration.ofMinutes(2);
    static final Store<Integer> WRITERS = Store.application("table-writers", () -> 0);

    final State<Integer> rate = State.of(5000);
    final State<Boolean> running = State.of(false);
    final State<String> notice = State.of("");
    final State<Integer> writers = WRITERS.use();

    private final ListState<Table.Row> rows;
    private final Meter meter;
    private final Duration longestRun;
    private transient @Nullable Thread thread;

    Writer(State<Table> table, Meter meter, Duration longestRun) {
        rows = table.list(Table::rows);
        this.meter = meter;
        this.longestRun = longestRun;
    }

    void start() {
        if (running.peek()) {
            return;
        }
        writers.batch(() -> {
            if (writers.peek() < MOST_WRITERS) {
                writers.update(count -> count + 1);
                running.set(true);
            }
        });
        if (running.peek()) {
            notice.set("");
            thread = Thread.ofPlatform().name("table-writer").daemon().start(this::run);
        } else {
            notice.set("This server runs at most %d writers at once. Try again in a moment.".formatted(MOST_WRITERS));
        }
    }

    /** Returns once the last write is done, which is soon: a writer never waits for a session. */
    void stop() {
        try {
            if (thread != null) {
                thread.interrupt();
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        running.set(false);
    }

    private void run() {
        long start = System.nanoTime();
        double owed = 0;
        meter.restart();
        try {
            for (long last = start; !Thread.currentThread().isInterrupted(); ) {
                LockSupport.parkNanos(5_000_000);
                long now = System.nanoTime();
                if (now - start > longestRun.toNanos()) {
                    notice.set("The writer stops after %d seconds. You can start it again."
                            .formatted(longestRun.toSeconds()));
                    return;
                }
                // A server that falls behind drops the writes that it owes, and the meter shows that.
                owed += Math.clamp(rate.peek(), 1, TOP_RATE) * Math.min((now - last) / 1e9, 0.1);
                for (last = now; owed >= 1; owed--) {
                    writeNear(now / 1e9);
                }
                meter.tick();
            }
        } finally {
            meter.restart();
            writers.update(count -> count - 1);
            running.set(false);
        }
    }

    private void writeNear(double seconds) {
        int side = rows.size().peek();
        State<Integer> cell = rows.at(near(Math.sin(seconds * 0.7), side))
                .list(Table.Row::cells)
                .at(near(Math.cos(seconds * 0.45), side));
        // False if the table has just shrunk.
        if (cell.update(count -> count + 1)) {
            meter.writes.incrementAndGet();
        }
    }

    private static int near(double point, int side) {
        return Math.floorMod(
                Math.round(ThreadLocalRandom.current().nextGaussian(side * (0.5 + 0.38 * point), 3.5)), side);
    }
}
