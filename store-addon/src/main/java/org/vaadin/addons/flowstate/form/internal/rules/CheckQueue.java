package org.vaadin.addons.flowstate.form.internal.rules;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Worker;

/** Runs a few slow checks at a time, the newest first, so that what was just typed does not wait behind a whole list. */
final class CheckQueue implements Serializable {
    private static final int AT_ONCE = 4;

    // Both guarded by this.
    private transient @Nullable Deque<Runnable> waiting;
    private transient int running;

    synchronized void add(Runnable check) {
        if (running < AT_ONCE) {
            running++;
            start(check);
        } else {
            waiting = waiting == null ? new ArrayDeque<>() : waiting;
            waiting.addFirst(check);
        }
    }

    private void start(Runnable check) {
        Worker.background().execute(() -> {
            try {
                check.run();
            } finally {
                startNext();
            }
        });
    }

    private synchronized void startNext() {
        Runnable next = waiting == null ? null : waiting.poll();
        if (next == null) {
            running--;
        } else {
            start(next);
        }
    }
}
