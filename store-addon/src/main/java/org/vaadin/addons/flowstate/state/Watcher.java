package org.vaadin.addons.flowstate.state;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Someone who waits for a reading to go stale. It watches the stores and signals at the bottom of that reading
 * directly, so derived values in between keep no subscribers and need no locks.
 */
abstract class Watcher implements Serializable {
    private static final long serialVersionUID = 1L;

    private volatile Inbox inbox;
    private boolean active;
    private transient @Nullable Watch watches;

    /** Gathers the watches for one reading. */
    final class Arming {
        private @Nullable Watch first;
        private @Nullable Set<Object> visited;

        Watch add(int facet) {
            Watch watch = new Watch(Watcher.this, facet, null);
            watch.sibling = first;
            first = watch;
            return watch;
        }

        Inbox inbox() {
            return inbox;
        }

        boolean firstVisit(Object derived) {
            if (visited == null) {
                visited = Collections.newSetFromMap(new IdentityHashMap<>(4));
            }
            return visited.add(derived);
        }
    }

    Watcher(Inbox inbox) {
        this.inbox = inbox;
    }

    /** Something that it watches may have changed. Runs in its inbox's context, and arms again if it wants more. */
    abstract void run(boolean background);

    /** Lower runs first. */
    abstract long rank();

    final Inbox inbox() {
        return inbox;
    }

    final synchronized void activate(Inbox target) {
        inbox = target;
        active = true;
    }

    final synchronized boolean isActive() {
        return active;
    }

    // The new watches start before the old ones end, so the trie keeps its nodes. Neither happens under this monitor,
    // since a Vaadin signal holds its own lock while it calls us.
    final void arm(Reading reading) {
        Arming arming = new Arming();
        reading.watch(arming);
        Watch obsolete = arming.first;
        synchronized (this) {
            if (active) {
                obsolete = watches;
                watches = arming.first;
            }
        }
        cancel(obsolete);
    }

    final void deactivate() {
        cancel(detach());
    }

    /** Stops, but leaves it to the caller to cancel the watches. */
    final synchronized @Nullable Watch detach() {
        Watch obsolete = watches;
        active = false;
        watches = null;
        return obsolete;
    }

    static void cancel(@Nullable Watch first) {
        for (Watch watch = first; watch != null; watch = watch.sibling) {
            watch.cancel();
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        if (active) {
            in.registerValidation(
                    () -> {
                        watches = new Watch(this, Source.VALUE, null);
                        inbox.resume(watches);
                    },
                    0);
        }
    }
}
