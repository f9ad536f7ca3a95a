package org.vaadin.addons.flowstate.state.internal.delivery;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;

/**
 * The woken readers of one place where code runs, such as a UI. A watch waits here at most once, however often its
 * value changes, so what waits is bounded by what is watched, and at most one task is under way to empty it.
 */
public abstract class Inbox implements Serializable {
    private static final Comparator<InboxItem> BY_RANK = Comparator.comparingLong(InboxItem::rank);

    private final Set<Registration> owned = new LinkedHashSet<>(0);

    /** Whose effect is running again just now. Only for the thread that empties the inbox. */
    public transient @Nullable Registration rerunning;

    // All guarded by this.
    private transient @Nullable List<InboxItem> waiting;
    private transient @Nullable Wakeup lastWakeup;
    private transient int lastTaken;
    private transient boolean scheduled;
    private transient boolean flushing;
    // The shortest pause that any waiting store asks for between pushes, and when the last push and next timer are.
    private transient long pause;
    private transient long lastDelivery;
    private transient long timerAt;

    /** Why an inbox is being emptied. */
    enum Turn {
        /** This thread has just written. */
        AFTER_WRITE,
        /**
         * The same, but from inside a running effect. Waking that effect for somebody else's write would look like a
         * loop to Vaadin, so those wait for the task that is on its way.
         */
        IN_EFFECT,
        /** Another thread has written. */
        BACKGROUND
    }

    /** Where a Vaadin effect that is running on this thread wants to be woken. */
    public static Inbox current() {
        UI ui = UI.getCurrent();
        ThreadWork work = ThreadWork.current();
        Inbox delivering = work == null ? null : work.delivering;
        if (delivering != null && (ui == null || delivering.serves(ui))) {
            return delivering;
        }
        return forSubscription();
    }

    public static Inbox forSubscription() {
        UI ui = UI.getCurrent();
        VaadinSession session = ui == null ? VaadinSession.getCurrent() : ui.getSession();
        if (session == null || !SessionAccess.isLocked(session)) {
            return Objects.requireNonNullElseGet(BackgroundInbox.running(), DirectInbox::new);
        }
        return ui == null ? SessionInbox.of(session) : UiInbox.of(ui);
    }

    /** Whether the current thread may empty it now. */
    public abstract boolean isHere();

    /** Arranges for a task to run where its readers do, without waiting. */
    public abstract void execute(Runnable task);

    void post() {
        execute(this::deliver);
    }

    public abstract void report(Throwable failure);

    boolean serves(UI ui) {
        return false;
    }

    /** Whether the readers of the other inbox run where those of this one may. */
    public boolean admits(Inbox other) {
        return equals(other);
    }

    /** Queues a deserialized watch, so that its watcher reads and arms again. */
    public void resume(InboxItem item) {
        add(item, Wakeup.unknown());
        schedule();
    }

    /** Returns whether this is the first that the inbox hears of the wakeup. */
    public final synchronized boolean add(InboxItem item, Wakeup wakeup) {
        if (waiting == null) {
            waiting = new ArrayList<>(lastTaken);
            pause = wakeup.pushInterval();
        }
        pause = Math.min(pause, wakeup.pushInterval());
        if (item.wakeup == null) {
            item.wakeup = wakeup;
            waiting.add(item);
        }
        boolean news = lastWakeup != wakeup;
        lastWakeup = wakeup;
        return news;
    }

    public final void schedule() {
        long delay;
        synchronized (this) {
            if (scheduled || waiting == null) {
                return;
            }
            long due = lastDelivery + pause;
            delay = pause > 0 && lastDelivery != 0 ? due - System.nanoTime() : 0;
            if (delay <= 0) {
                scheduled = true;
            } else if (timerAt == 0 || due - timerAt < 0) {
                timerAt = due;
            } else {
                return;
            }
        }
        // The timer has a lock. On Java 21 a virtual thread that waited for it under the monitor would keep its
        // carrier, and the lock's next owner may need that.
        if (delay > 0) {
            var unused = BackgroundThreads.after(delay, this::timerFired);
        } else {
            post();
        }
    }

    private void timerFired() {
        synchronized (this) {
            timerAt = 0;
        }
        schedule();
    }

    /** The task that {@link #post} arranges. */
    final void deliver() {
        try {
            ThreadWork.apart(work -> SignalUse.untracked(() -> flush(work, Turn.BACKGROUND)));
        } finally {
            boolean more;
            synchronized (this) {
                scheduled = false;
                lastDelivery = System.nanoTime();
                more = waiting != null && !flushing;
            }
            if (more) {
                scheduleFromElsewhere();
            }
        }
    }

    // A task queued from within a task would run before the session is unlocked, so a busy store would never push.
    private void scheduleFromElsewhere() {
        BackgroundThreads.run(this::schedule);
    }

    /**
     * Runs the waiting readers, all on one snapshot of each store. Those woken by later commits stay for the next turn,
     * which is why a UI never shows part of a batch.
     */
    void flush(ThreadWork work, Turn turn) {
        synchronized (this) {
            if (flushing) {
                return;
            }
            flushing = true;
        }
        Inbox outer = work.delivering;
        int cause = work.cause;
        work.delivering = this;
        work.pin();
        try {
            boolean background = turn == Turn.BACKGROUND;
            for (List<Due> due = take(work, turn); !due.isEmpty(); due = take(work, turn)) {
                if (background) {
                    reportDelays(due);
                }
                for (Due next : due) {
                    if (next.item().due && !next.item().isCancelled()) {
                        work.cause = next.wakeup().cause();
                        boolean foreign = background
                                || next.wakeup().thread()
                                        != Thread.currentThread().threadId();
                        guard(() -> next.item().run(foreign));
                        work.dispatch();
                    }
                }
            }
        } finally {
            work.unpin();
            work.cause = cause;
            work.delivering = outer;
            boolean more;
            synchronized (this) {
                flushing = false;
                more = waiting != null && !scheduled;
            }
            if (more) {
                scheduleFromElsewhere();
            }
        }
    }

    private record Due(InboxItem item, Wakeup wakeup) {}

    private synchronized List<Due> take(ThreadWork work, Turn turn) {
        lastWakeup = null;
        List<InboxItem> all = waiting;
        if (all == null) {
            return List.of();
        }
        waiting = null;
        lastTaken = Math.clamp(all.size(), 1, 64);
        all.sort(BY_RANK);
        List<Due> due = new ArrayList<>(all.size());
        for (InboxItem item : all) {
            Wakeup wakeup = requireNonNull(item.wakeup);
            Publisher store = wakeup.store();
            item.wakeup = null;
            if ((store == null || wakeup.version() <= work.pinned(store).version())
                    && (turn != Turn.IN_EFFECT
                            || wakeup.thread() == Thread.currentThread().threadId())) {
                item.due = true;
                due.add(new Due(item, wakeup));
            } else if (!item.isCancelled()) {
                add(item, wakeup);
            }
        }
        lastWakeup = null;
        return due;
    }

    private static void reportDelays(List<Due> due) {
        Map<Publisher, Long> delays = new HashMap<>(2);
        long now = System.nanoTime();
        for (Due next : due) {
            Publisher store = next.wakeup().store();
            if (store != null && store.hasExtensions()) {
                delays.merge(store, now - next.wakeup().time(), Math::max);
            }
        }
        delays.forEach(Publisher::delivered);
    }

    /** One reader's failure must not cost the others their turn, nor reach the writer. */
    public final void guard(Runnable reader) {
        try {
            reader.run();
        } catch (Throwable e) {
            report(e);
        }
    }

    public final synchronized void own(Registration subscription) {
        owned.add(subscription);
    }

    public final synchronized void disown(Registration subscription) {
        owned.remove(subscription);
    }

    /** The UI or session is over, and so are the subscriptions that were made in it. */
    final void close() {
        List<Registration> ending;
        synchronized (this) {
            ending = List.copyOf(owned);
        }
        ending.forEach(Registration::remove);
    }
}
