package org.vaadin.addons.flowstate.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one thread is in the middle of: a transaction, the snapshots that it has settled on, and the listeners that its
 * commits have left to run. They run when the outermost use of the frame ends, in a loop, so they hold no lock and a
 * chain of them takes no stack.
 */
final class Frame {
    private static final int LONGEST_CHAIN = 100;
    private static final ThreadLocal<@Nullable Frame> CURRENT = new ThreadLocal<>();

    private final List<Pin> pins = new ArrayList<>(0);
    private final List<Extensions> unannounced = new ArrayList<>(0);
    private final List<Inbox> woken = new ArrayList<>(0);
    private final List<Inbox> local = new ArrayList<>(0);
    private final List<Derived<?>> computing = new ArrayList<>(0);
    private @Nullable List<Transaction> suspended;
    private @Nullable Transaction transaction;
    private @Nullable Inbox delivering;
    private @Nullable Object moment;
    private int depth;
    private int pinning;
    private int cause;

    private record Pin(Engine engine, Snapshot snapshot) {}

    /** Listeners keep waking each other. */
    static final class LoopException extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        LoopException(String store) {
            super("Endless loop of writes to store '" + store + "': " + LONGEST_CHAIN + " listeners in a row each wrote"
                    + " what the next one watches. Let the listener stop once the value is right, or derive the value"
                    + " with select instead of storing it.");
        }
    }

    static @Nullable Frame current() {
        return CURRENT.get();
    }

    static boolean isInBatch() {
        Frame frame = CURRENT.get();
        return frame != null && frame.transaction != null;
    }

    static Frame enter() {
        Frame frame = CURRENT.get();
        if (frame == null) {
            frame = new Frame();
            CURRENT.set(frame);
        }
        frame.depth++;
        return frame;
    }

    /** Runs a task that Vaadin started in the middle of other work, such as another session's, apart from that work. */
    static void apart(Consumer<Frame> task) {
        Frame outer = CURRENT.get();
        CURRENT.set(null);
        try {
            Frame frame = enter();
            try {
                task.accept(frame);
            } finally {
                frame.exit();
            }
        } finally {
            CURRENT.set(outer);
        }
    }

    void exit() {
        if (depth > 1) {
            depth--;
            return;
        }
        try {
            if (!unannounced.isEmpty() || !woken.isEmpty() || !local.isEmpty()) {
                boolean inEffect = Tracking.isActive();
                Tracking.untracked(() -> finish(inEffect));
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
            unannounced.removeFirst().announce(this);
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

    void announceLater(Extensions extensions) {
        unannounced.add(extensions);
    }

    void flushLater(Inbox inbox) {
        woken.add(inbox);
    }

    Snapshot view(Engine engine) {
        Draft draft = transaction == null ? null : transaction.draft(engine);
        return draft != null ? draft.snapshot() : pinning > 0 ? pinned(engine) : engine.latest();
    }

    Snapshot pinned(Engine engine) {
        for (int i = 0; i < pins.size(); i++) {
            if (pins.get(i).engine().equals(engine)) {
                return pins.get(i).snapshot();
            }
        }
        Snapshot snapshot = engine.latest();
        pins.add(new Pin(engine, snapshot));
        return snapshot;
    }

    /** Until {@link #unpin}, each store is seen as it was when first read, and as this thread leaves it. */
    void pin() {
        pinning++;
    }

    void unpin() {
        if (--pinning == 0) {
            pins.clear();
        }
    }

    void committed(Engine engine, Snapshot snapshot) {
        if (pinning > 0) {
            pins.removeIf(pin -> pin.engine().equals(engine));
            pins.add(new Pin(engine, snapshot));
        }
    }

    /** Stays the same object for as long as nothing that this thread can see changes. */
    Object moment() {
        if (moment == null) {
            moment = new Object();
        }
        return moment;
    }

    void invalidate() {
        moment = null;
    }

    List<Derived<?>> computing() {
        return computing;
    }

    void requireNoLoop(Engine engine) {
        if (cause >= LONGEST_CHAIN) {
            throw new LoopException(engine.name());
        }
    }

    int cause() {
        return cause;
    }

    void setCause(int listeners) {
        cause = listeners;
    }

    @Nullable
    Transaction transaction() {
        return transaction;
    }

    /** The transactions that wait for code that runs outside them. */
    List<Transaction> suspended() {
        if (suspended == null) {
            suspended = new ArrayList<>(0);
        }
        return suspended;
    }

    void setTransaction(@Nullable Transaction open) {
        transaction = open;
        invalidate();
    }

    @Nullable
    Inbox delivering() {
        return delivering;
    }

    void setDelivering(@Nullable Inbox inbox) {
        delivering = inbox;
    }
}
