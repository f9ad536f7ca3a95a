package org.vaadin.addons.flowstate.testing;

import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.impl.Effect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A Vaadin effect that reads one signal, and records what it saw each time that it ran again. */
public final class Reader<T> {
    private final List<T> seen = Collections.synchronizedList(new ArrayList<>());
    private final Registration effect;

    private Reader(Signal<T> signal) {
        // Not Signal.unboundEffect, which moves to an executor when a Vaadin service is current.
        effect = new Effect(() -> seen.add(signal.get()), Runnable::run)::dispose;
        seen.clear();
    }

    public static <T> Reader<T> of(Signal<T> signal) {
        return new Reader<>(signal);
    }

    /** The values of the runs since the last call. */
    public List<T> take() {
        synchronized (seen) {
            List<T> taken = new ArrayList<>(seen);
            seen.clear();
            return taken;
        }
    }

    public void stop() {
        effect.remove();
    }
}
