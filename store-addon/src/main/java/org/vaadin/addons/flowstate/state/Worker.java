package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A place where code runs one piece at a time: under a session's lock, or on threads that belong to no user. Hooks are
 * built on it; applications have no need of it.
 */
public final class Worker implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Inbox inbox;

    /** Logic that a worker keeps up to date. Its methods are only called in the worker's place. */
    public interface Job<T extends @Nullable Object> extends Serializable {

        /** Computes the value. It is called again when something that it read with {@code get()} has changed. */
        T run();

        /** One or more runs have ended well, and no batch or derived value is under way. */
        void settle();
    }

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

    /** Runs a task in this worker's place, later, without waiting. What it throws is reported. */
    public void execute(Runnable task) {
        inbox.execute(() -> inbox.guard(task));
    }

    /** Runs a task now if this thread is in the worker's place and in no batch, and otherwise as {@link #execute}. */
    public void soon(Runnable task) {
        if (isCurrent() && !Frame.isInBatch()) {
            task.run();
        } else {
            execute(task);
        }
    }

    /** As {@link #execute}, after a delay. Cancel the returned future to call it off and let go of the task. */
    public Future<?> execute(Duration delay, Runnable task) {
        return Background.after(TimeUnit.NANOSECONDS.convert(delay), () -> execute(task));
    }

    /**
     * Runs a task in this worker's place, and waits for its result. Its writes do not join a batch around the call.
     *
     * @param what names the task in errors
     * @throws IllegalStateException if that means waiting for a session, or waiting inside a batch
     */
    public <R> R call(String what, Supplier<R> task) {
        if (isCurrent()) {
            return apart(task);
        }
        if (!(inbox instanceof BackgroundInbox)) {
            throw new IllegalStateException(
                    "Cannot " + what + " without its session's lock. Do it in a request or in UI.access.");
        }
        if (Frame.isInBatch()) {
            throw new IllegalStateException("Cannot " + what + " inside a batch or an updater, where waiting for"
                    + " another thread could deadlock. Do it before the batch.");
        }
        try {
            return CompletableFuture.supplyAsync(() -> apart(task), inbox::execute)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /**
     * Runs a task on this thread, apart from any batch, effect or derived value that it is in the middle of. Listeners
     * that the task wakes run only after it.
     */
    public static <R> R apart(Supplier<R> task) {
        AtomicReference<@Nullable R> result = new AtomicReference<>();
        Frame frame = Frame.enter();
        try {
            Transaction.outside(() -> Tracking.untracked(() -> result.set(task.get())));
        } finally {
            frame.exit();
        }
        return requireNonNull(result.get());
    }

    /** Reports a failure: to the session's error handler if there is one, and otherwise to the log. */
    public void report(Throwable failure) {
        inbox.report(failure);
    }

    /**
     * Runs a job now, in this worker's place, and keeps it up to date until {@code result} is destroyed. Readers in that
     * place always get a fresh value, and others the last one computed. What the first run throws goes to the caller;
     * after that a failure is reported and the last good value stays.
     *
     * @param result a store without plugins, which lends the job its name, owner, subscriber count and life
     */
    public <T extends @Nullable Object> Live<T> keep(StoreInstance<Object> result, Job<T> job) {
        Keeper keeper = new Keeper(inbox, result, job);
        result.engine().extensions().add(keeper);
        keeper.begin();
        return new Kept<>(result);
    }
}
