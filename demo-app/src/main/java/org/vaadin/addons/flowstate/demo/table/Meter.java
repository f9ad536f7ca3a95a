package org.vaadin.addons.flowstate.demo.table;

import com.vaadin.flow.component.UI;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.vaadin.addons.flowstate.state.State;

/** Counts writes, the cell updates that they cause, and the pushes that carry those. */
final class Meter implements Serializable {

    record Rates(long writes, long updates, long pushes) implements Serializable {}

    final State<Rates> rates = State.of(new Rates(0, 0, 0));
    final AtomicLong writes = new AtomicLong();

    private final AtomicLong updates = new AtomicLong();
    private final AtomicLong pushes = new AtomicLong();
    private boolean pushAhead;
    private long since;

    /** In the UI. */
    void cellUpdated() {
        updates.incrementAndGet();
        if (!pushAhead) {
            pushAhead = true;
            UI.getCurrent().beforeClientResponse(UI.getCurrent(), response -> {
                pushAhead = false;
                pushes.incrementAndGet();
            });
        }
    }

    /** On the writer's thread. */
    void tick() {
        double seconds = (System.nanoTime() - since) / 1e9;
        if (seconds >= 1) {
            since = System.nanoTime();
            rates.set(new Rates(take(writes, seconds), take(updates, seconds), take(pushes, seconds)));
        }
    }

    void restart() {
        since = System.nanoTime();
        List.of(writes, updates, pushes).forEach(counter -> counter.set(0));
        rates.set(new Rates(0, 0, 0));
    }

    private static long take(AtomicLong counter, double seconds) {
        return Math.round(counter.getAndSet(0) / seconds);
    }
}
