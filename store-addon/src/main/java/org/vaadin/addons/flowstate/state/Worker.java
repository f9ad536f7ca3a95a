package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundInbox;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionInbox;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;

/**
 * A place where code runs one piece at a time: under a session's lock, or on threads that belong to no user. It lets a
 * plugin work in a session without making a writer wait for it.
 */
public final class Worker implements Serializable {
    private static final long serialVersionUID = 1L;

    final Inbox inbox;

    private Worker(Inbox inbox) {
        this.inbox = inbox;
    }

    /** The worker of a session, which the caller must have locked. */
    public static Worker of(VaadinSession session) {
        return new Worker(SessionInbox.of(session));
    }

    /** A new worker whose threads have no session, request or security context. */
    public static Worker background() {
        return new Worker(new BackgroundInbox());
    }

    /** Whether the current thread is in this worker's place. */
    public boolean isCurrent() {
        return inbox.isHere();
    }

    /** Runs a task in this worker's place, after those given before it, without waiting. What it throws is reported. */
    public void execute(Runnable task) {
        inbox.execute(() -> inbox.guard(task));
    }

    /** As {@link #execute}, after a delay. Cancel the returned future to call it off and let go of the task. */
    public Future<?> execute(Duration delay, Runnable task) {
        return BackgroundThreads.after(TimeUnit.NANOSECONDS.convert(delay), () -> execute(task));
    }

    /**
     * Runs a task on this thread, apart from any batch, effect or derived value that it is in the middle of. Listeners
     * that the task wakes run only after it.
     */
    public static <R> R apart(Supplier<R> task) {
        AtomicReference<@Nullable R> result = new AtomicReference<>();
        ThreadWork work = ThreadWork.enter();
        try {
            Transaction.outside(() -> SignalUse.untracked(() -> result.set(task.get())));
        } finally {
            work.exit();
        }
        return requireNonNull(result.get());
    }
}
