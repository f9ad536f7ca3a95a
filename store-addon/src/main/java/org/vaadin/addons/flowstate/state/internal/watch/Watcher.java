package org.vaadin.addons.flowstate.state.internal.watch;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;

/**
 * Someone who waits for a reading to go stale. It watches the stores and signals at the bottom of that reading
 * directly, so derived values in between keep no subscribers and need no locks.
 */
public abstract class Watcher implements Serializable {
    private volatile Inbox inbox;
    private boolean active;
    private transient @Nullable Watch watches;

    /** Gathers the watches for one reading. Most readers read the same again, so it takes over what still fits. */
    public final class Arming {
        private @Nullable Watch first;
        private @Nullable Watch last;
        private @Nullable Watch offered;
        private @Nullable Watch unfit;
        private @Nullable Set<Object> visited;

        private Arming(@Nullable Watch offered) {
            this.offered = offered;
        }

        public Watch add(int facet) {
            return append(new Watch(Watcher.this, facet, null));
        }

        /** Takes over the next of the old watches, if it is on just this. */
        @Nullable
        public Watch reuse(WatchTrie trie, Path path, int facet) {
            Watch old = offered;
            if (old != null) {
                offered = old.sibling;
                if (old.isOn(trie, path, facet)) {
                    old.passTo(Watcher.this);
                    return append(old);
                }
                old.sibling = unfit;
                unfit = old;
            }
            return null;
        }

        private Watch append(Watch watch) {
            watch.sibling = null;
            if (last == null) {
                first = watch;
            } else {
                last.sibling = watch;
            }
            last = watch;
            return watch;
        }

        public Inbox inbox() {
            return inbox;
        }

        public boolean firstVisit(Object derived) {
            if (visited == null) {
                visited = Collections.newSetFromMap(new IdentityHashMap<>(4));
            }
            return visited.add(derived);
        }
    }

    protected Watcher(Inbox inbox) {
        this.inbox = inbox;
    }

    /** Something that it watches may have changed. Runs in its inbox's context, and arms again if it wants more. */
    protected abstract void run(boolean background);

    /** The same, for a watcher that can do with less when it knows which watch woke it. */
    protected void run(Watch woken, boolean background) {
        run(background);
    }

    /** Lower runs first. */
    protected abstract long rank();

    public final Inbox inbox() {
        return inbox;
    }

    public final void activate(Inbox target) {
        Watch elsewhere = null;
        synchronized (this) {
            if (inbox != target) {
                // They may be waiting in the other inbox, so they cannot be taken over.
                elsewhere = takeWatches();
                inbox = target;
            }
            active = true;
        }
        cancel(elsewhere);
    }

    public final synchronized boolean isActive() {
        return active;
    }

    public final void arm(TrackedRead reading) {
        arm(reading, takeWatches());
    }

    // The new watches start before the old ones end, so the trie keeps its nodes. Neither happens under this monitor,
    // since a Vaadin signal holds its own lock while it calls us.
    public final void arm(TrackedRead reading, @Nullable Watch old) {
        Arming arming = new Arming(old);
        try {
            reading.watch(arming);
        } finally {
            Watch obsolete = arming.first;
            synchronized (this) {
                if (active) {
                    obsolete = watches;
                    watches = arming.first;
                }
            }
            cancel(obsolete);
            cancel(arming.offered);
            cancel(arming.unfit);
        }
    }

    private synchronized @Nullable Watch takeWatches() {
        Watch taken = watches;
        watches = null;
        return taken;
    }

    public final void deactivate() {
        cancel(detach());
    }

    /** Stops, but leaves it to the caller to cancel the watches. */
    public final synchronized @Nullable Watch detach() {
        active = false;
        return takeWatches();
    }

    protected static void cancel(@Nullable Watch first) {
        for (Watch watch = first; watch != null; watch = watch.sibling) {
            watch.cancel();
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        if (active) {
            in.registerValidation(
                    () -> {
                        watches = new Watch(this, Watch.VALUE, null);
                        inbox.resume(watches);
                    },
                    0);
        }
    }
}
