package org.vaadin.addons.flowstate.store.internal.hook;

import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;

/**
 * Lets a family's member rest while nobody looks at it: from when its last watcher leaves, or, if it was only read, from
 * a moment after the last read. Decisions are made where the hook runs, after the request that caused them, so that a
 * component that only moves disturbs nothing.
 */
final class RestPolicy implements Serializable {
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final HookInstance<?> hook;
    volatile boolean resting;
    private transient volatile boolean watched;
    private transient volatile boolean read;
    private transient boolean left;
    private transient boolean begun;
    private transient @Nullable Future<?> timer;

    RestPolicy(HookInstance<?> hook) {
        this.hook = hook;
    }

    /** Begins to follow the watchers, if it has not since the hook started or was restored. */
    void begin() {
        if (!begun) {
            begun = true;
            Engine.of(hook.store()).watches().onFirstAndLast(() -> hook.worker().execute(this::watchersChanged));
            watched = hook.store().subscribers() > 0;
            linger();
        }
    }

    boolean isWatched() {
        return watched || hook.store().subscribers() > 0;
    }

    /** Any thread. */
    void read() {
        if (!watched && !read) {
            read = true;
            hook.worker().execute(() -> {
                try {
                    hook.answer(Demand.AGAIN);
                } finally {
                    read = false;
                }
            });
        }
    }

    void wake(Demand demand) {
        begin();
        left &= demand == Demand.AGAIN;
        if (resting) {
            resting = false;
            hook.runner().reconsider();
        }
        linger();
    }

    private void linger() {
        stop();
        if (!watched) {
            timer = hook.worker().execute(LINGER, this::restUnlessWatched);
        }
    }

    private void watchersChanged() {
        boolean before = watched;
        watched = hook.store().subscribers() > 0;
        if (hook.store().isDestroyed()) {
            return;
        }
        if (watched && !before) {
            hook.answer(left ? Demand.AFRESH : Demand.AGAIN);
        } else if (!watched) {
            left = true;
            restUnlessWatched();
        }
    }

    private void restUnlessWatched() {
        stop();
        if (!resting && !isWatched() && !hook.store().isDestroyed()) {
            resting = true;
            hook.rest();
        }
    }

    void stop() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }
}
