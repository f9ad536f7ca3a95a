package org.vaadin.addons.flowstate.state.internal.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;

/**
 * What one thread is in the middle of: a transaction, the snapshots that it has settled on, and the listeners that its
 * commits have left to run. They run when the outermost use of it ends, in a loop, so they hold no lock and a
 * chain of them takes no stack.
 */
public final class ThreadWork {
    private static final int LONGEST_CHAIN = 100;
    private static final ThreadLocal<@Nullable ThreadWork> CURRENT = new ThreadLocal<>();

    private final List<Pin> pins = new ArrayList<>(0);
    private final List<Consumer<ThreadWork>> unannounced = new ArrayList<>(0);
    private final List<Inbox> woken = new ArrayList<>(0);
    private final List<Inbox> local = new ArrayList<>(0);
    /** The derived values that this thread is in the middle of, outermost first. */
    public final List<Object> computing = new ArrayList<>(0);

    private @Nullable List<OpenBatch> suspended;
    private @Nullable OpenBatch transaction;

    @Nullable
    Inbox delivering;

    private @Nullable Object moment;
    private int depth;
    private int pinning;
    public int cause;

    private record Pin(Publisher store, Snapshot snapshot) {}

    /** The transaction that a thread is in. */
    public interface OpenBatch {
        /** The store as the batch has left it so far, or null if it has not written there. */
        @Nullable
        Snapshot uncommitted(Publisher store);
    }

    /** Listeners keep waking each other. */
    static final class LoopException extends IllegalStateException {
        LoopException(String store) {
            super("Endless loop of writes to store '" + store + "': " + LONGEST_CHAIN + " listeners in a row each wrote"
                    + " what the next one watches. Let the listener stop once the value is right, or derive the value"
                    + " with select instead of storing it.");
        }
    }

    public static @Nullable ThreadWork current() {
        return CURRENT.get();
    }

    public static boolean isInBatch() {
        ThreadWork work = CURRENT.get();
        return work != null && work.transaction != null;
    }

    public static ThreadWork enter() {
        ThreadWork work = CURRENT.get();
        if (work == null) {
            work = new ThreadWork();
            CURRENT.set(work);
        }
        work.depth++;
        return work;
    }

    /** Runs a task that Vaadin started in the middle of other work, such as another session's, apart from that work. */
    static void apart(Consumer<ThreadWork> task) {
        ThreadWork outer = CURRENT.get();
        CURRENT.set(null);
        try {
            ThreadWork work = enter();
            try {
                task.accept(work);
            } finally {
                work.exit();
            }
        } finally {
            CURRENT.set(outer);
        }
    }

    public void exit() {
        if (depth > 1) {
            depth--;
            return;
        }
        try {
            if (!unannounced.isEmpty() || !woken.isEmpty() || !local.isEmpty()) {
                boolean inEffect = SignalUse.isTracked();
                SignalUse.untracked(() -> finish(inEffect));
            }
        } finally {
            // Null holds on to no class loader, and is cheaper than removing the entry.
            CURRENT.set(null);
        }
    }

    private void finish(boolean inEffect) {
        LoopException loop = null;
        for (dispatch(); !local.isEmpty(); dispatch()) {
            try {
                local.removeFirst().flush(this, inEffect ? Inbox.Turn.IN_EFFECT : Inbox.Turn.AFTER_WRITE);
            } catch (LoopException e) {
                loop = e;
            }
        }
        if (loop != null) {
            throw loop;
        }
    }

    /** Runs plugin listeners, and sends word to the inboxes that this thread cannot empty itself. */
    void dispatch() {
        while (!unannounced.isEmpty()) {
            unannounced.removeFirst().accept(this);
        }
        for (int i = 0; i < woken.size(); i++) {
            Inbox inbox = woken.get(i);
            if (!inbox.isHere()) {
                inbox.schedule();
            } else if (!local.contains(inbox)) {
                local.add(inbox);
            }
        }
        woken.clear();
    }

    /** Leaves a store's plugin listeners to run once no lock is held. */
    public void announceLater(Consumer<ThreadWork> listeners) {
        unannounced.add(listeners);
    }

    public void flushLater(Inbox inbox) {
        woken.add(inbox);
    }

    public Snapshot view(Publisher store) {
        Snapshot draft = transaction == null ? null : transaction.uncommitted(store);
        return draft != null ? draft : pinning > 0 ? pinned(store) : store.latest();
    }

    Snapshot pinned(Publisher store) {
        for (int i = 0; i < pins.size(); i++) {
            if (pins.get(i).store().equals(store)) {
                return pins.get(i).snapshot();
            }
        }
        Snapshot snapshot = store.latest();
        pins.add(new Pin(store, snapshot));
        return snapshot;
    }

    /** Until {@link #unpin}, each store is seen as it was when first read, and as this thread leaves it. */
    public void pin() {
        pinning++;
    }

    public void unpin() {
        if (--pinning == 0) {
            pins.clear();
        }
    }

    public void committed(Publisher store, Snapshot snapshot) {
        if (pinning > 0) {
            pins.removeIf(pin -> pin.store().equals(store));
            pins.add(new Pin(store, snapshot));
        }
    }

    /** Stays the same object for as long as nothing that this thread can see changes. */
    public Object moment() {
        if (moment == null) {
            moment = new Object();
        }
        return moment;
    }

    public void invalidate() {
        moment = null;
    }

    public void requireNoLoop(Publisher store) {
        if (cause >= LONGEST_CHAIN) {
            throw new LoopException(store.name());
        }
    }

    public @Nullable OpenBatch transaction() {
        return transaction;
    }

    /** The transactions that wait for code that runs outside them. */
    public List<OpenBatch> suspended() {
        if (suspended == null) {
            suspended = new ArrayList<>(0);
        }
        return suspended;
    }

    public void setTransaction(@Nullable OpenBatch open) {
        transaction = open;
        invalidate();
    }
}
