package org.vaadin.addons.flowstate.state;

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

/**
 * The woken readers of one place where code runs, such as a UI. A watch waits here at most once, however often its
 * value changes, so what waits is bounded by what is watched, and at most one task is under way to empty it.
 */
abstract class Inbox implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Comparator<Watch> BY_RANK = Comparator.comparingLong(watch -> watch.watcher.rank());

    private final Set<Registration> owned = new LinkedHashSet<>(0);

    /** Whose effect is running again just now. Only for the thread that empties the inbox. */
    transient @Nullable Watcher rerunning;

    // All guarded by this.
    private transient @Nullable List<Watch> waiting;
    private transient @Nullable Wave lastWave;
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
    static Inbox current() {
        UI ui = UI.getCurrent();
        Frame frame = Frame.current();
        Inbox delivering = frame == null ? null : frame.delivering();
        if (delivering != null && (ui == null || delivering.serves(ui))) {
            return delivering;
        }
        return forSubscription();
    }

    static Inbox forSubscription() {
        UI ui = UI.getCurrent();
        VaadinSession session = ui == null ? VaadinSession.getCurrent() : ui.getSession();
        if (session == null || !SessionInbox.isLocked(session)) {
            return Objects.requireNonNullElseGet(BackgroundInbox.running(), DirectInbox::new);
        }
        return ui == null ? SessionInbox.of(session) : UiInbox.of(ui);
    }

    /** Whether the current thread may empty it now. */
    abstract boolean isHere();

    /** Arranges for a task to run where its readers do, without waiting. */
    abstract void execute(Runnable task);

    void post() {
        execute(this::deliver);
    }

    abstract void report(Throwable failure);

    boolean serves(UI ui) {
        return false;
    }

    /** Whether the readers of the other inbox run where those of this one may. */
    boolean admits(Inbox other) {
        return equals(other);
    }

    /** Queues a deserialized watch, so that its watcher reads and arms again. */
    void resume(Watch watch) {
        add(watch, Wave.unknown());
        schedule();
    }

    /** Returns whether this is the first that the inbox hears of the wave. */
    final synchronized boolean add(Watch watch, Wave wave) {
        if (waiting == null) {
            waiting = new ArrayList<>(lastTaken);
            pause = wave.pushInterval();
        }
        pause = Math.min(pause, wave.pushInterval());
        if (watch.wave == null) {
            watch.wave = wave;
            waiting.add(watch);
        }
        boolean news = lastWave != wave;
        lastWave = wave;
        return news;
    }

    final void schedule() {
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
            var unused = Background.after(delay, this::timerFired);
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
            Frame.apart(frame -> Tracking.untracked(() -> flush(frame, Turn.BACKGROUND)));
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
        Background.run(this::schedule);
    }

    /**
     * Runs the waiting readers, all on one snapshot of each store. Those woken by later commits stay for the next turn,
     * which is why a UI never shows part of a batch.
     */
    void flush(Frame frame, Turn turn) {
        synchronized (this) {
            if (flushing) {
                return;
            }
            flushing = true;
        }
        Inbox outer = frame.delivering();
        int cause = frame.cause();
        frame.setDelivering(this);
        frame.pin();
        try {
            boolean background = turn == Turn.BACKGROUND;
            for (List<Due> due = take(frame, turn); !due.isEmpty(); due = take(frame, turn)) {
                if (background) {
                    reportDelays(due);
                }
                for (Due next : due) {
                    if (next.watch().due && !next.watch().isCancelled()) {
                        frame.setCause(next.wave().cause());
                        boolean foreign = background
                                || next.wave().thread()
                                        != Thread.currentThread().threadId();
                        guard(() -> next.watch().watcher.run(next.watch(), foreign));
                        frame.dispatch();
                    }
                }
            }
        } finally {
            frame.unpin();
            frame.setCause(cause);
            frame.setDelivering(outer);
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

    private record Due(Watch watch, Wave wave) {}

    private synchronized List<Due> take(Frame frame, Turn turn) {
        lastWave = null;
        List<Watch> all = waiting;
        if (all == null) {
            return List.of();
        }
        waiting = null;
        lastTaken = Math.clamp(all.size(), 1, 64);
        all.sort(BY_RANK);
        List<Due> due = new ArrayList<>(all.size());
        for (Watch watch : all) {
            Wave wave = requireNonNull(watch.wave);
            Engine engine = wave.engine();
            watch.wave = null;
            if ((engine == null || wave.version() <= frame.pinned(engine).version())
                    && (turn != Turn.IN_EFFECT
                            || wave.thread() == Thread.currentThread().threadId())) {
                watch.due = true;
                due.add(new Due(watch, wave));
            } else if (!watch.isCancelled()) {
                add(watch, wave);
            }
        }
        lastWave = null;
        return due;
    }

    private static void reportDelays(List<Due> due) {
        Map<Engine, Long> delays = new HashMap<>(2);
        long now = System.nanoTime();
        for (Due next : due) {
            Engine engine = next.wave().engine();
            if (engine != null && !engine.extensions().all().isEmpty()) {
                delays.merge(engine, now - next.wave().time(), Math::max);
            }
        }
        delays.forEach((engine, delay) -> engine.extensions().delivered(delay));
    }

    /** One reader's failure must not cost the others their turn, nor reach the writer. */
    final void guard(Runnable reader) {
        try {
            reader.run();
        } catch (Throwable e) {
            report(e);
        }
    }

    final synchronized void own(Registration subscription) {
        owned.add(subscription);
    }

    final synchronized void disown(Registration subscription) {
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
