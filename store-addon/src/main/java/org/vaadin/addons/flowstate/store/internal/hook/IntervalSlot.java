package org.vaadin.addons.flowstate.store.internal.hook;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A timer. The next tick is set only after the last one has run, so none pile up behind a busy session. */
public final class IntervalSlot extends EffectSlot {
    private final HookInstance<?> hook;
    private transient @Nullable Runnable task;
    private transient @Nullable Future<?> next;
    private transient int generation;

    public IntervalSlot(HookInstance<?> hook) {
        this.hook = hook;
    }

    public void every(@Nullable Duration pause, Runnable latest) {
        if (pause != null && !pause.isPositive()) {
            throw new IllegalArgumentException("The interval in " + hook + " must be positive, not " + pause + ".");
        }
        task = latest;
        want(() -> pause == null ? null : start(pause), new @Nullable Object[] {pause});
    }

    private Runnable start(Duration pause) {
        schedule(pause, generation);
        return () -> {
            generation++;
            requireNonNull(next).cancel(false);
        };
    }

    private void schedule(Duration pause, int mine) {
        next = hook.worker().execute(pause, () -> {
            try {
                if (mine == generation) {
                    hook.inContext(requireNonNull(task));
                }
            } finally {
                if (mine == generation) {
                    schedule(pause, mine);
                }
            }
        });
    }
}
