package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;

/**
 * One call of a backend, on a thread of its own so that its caller can leave at a deadline. No driver's timeout would do:
 * a socket's does not cover a blocked send, and a cluster's client waits for as long as it reconnects. The thread also
 * has no transaction, and no interrupt that would close a file under the backend.
 */
public final class BackendCall {
    // Calls that were left behind count too, so a backend that hangs cannot collect threads.
    private static final int MOST_AT_ONCE = 64;
    private static final Map<Object, Semaphore> PERMITS = Collections.synchronizedMap(new WeakHashMap<>());
    private static final ThreadLocal<@Nullable BackendCall> CURRENT = new ThreadLocal<>();
    // Platform threads: on Java 21, callers that are pinned could leave a virtual one no carrier.
    private static final Executor THREADS = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            5,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            BackgroundThreads.daemon("flowstate-backend").factory());

    private enum CallPhase {
        HARMLESS,
        COMMITTING,
        ABANDONED
    }

    private final Deadline deadline;
    private final AtomicReference<CallPhase> phase;
    private volatile String hindrance = "";

    private BackendCall(Deadline deadline, boolean commits) {
        this.deadline = deadline;
        phase = new AtomicReference<>(commits ? CallPhase.COMMITTING : CallPhase.HARMLESS);
    }

    /** With {@code commits}, no answer means that it may have committed, unless the backend says that it has not begun. */
    public static <R> R run(Object backend, Deadline deadline, boolean commits, Supplier<R> operation) {
        Semaphore permits = PERMITS.computeIfAbsent(backend, key -> new Semaphore(MOST_AT_ONCE, true));
        if (deadline.hasPassed() || !deadline.await(permits::tryAcquire)) {
            throw late(deadline, false, "");
        }
        BackendCall call = new BackendCall(deadline, commits);
        CompletableFuture<R> result = new CompletableFuture<>();
        CountDownLatch done = new CountDownLatch(1);
        THREADS.execute(() -> {
            CURRENT.set(call);
            try {
                result.complete(operation.get());
            } catch (Throwable e) {
                result.completeExceptionally(e);
            } finally {
                CURRENT.remove();
                permits.release();
                done.countDown();
            }
        });
        if (!deadline.await(done::await)) {
            throw late(deadline, call.phase.getAndSet(CallPhase.ABANDONED) == CallPhase.COMMITTING, call.hindrance);
        }
        if (!result.isCompletedExceptionally()) {
            return result.resultNow();
        }
        throw switch (result.exceptionNow()) {
            case Error error -> throw error;
            case RuntimeException unchecked -> unchecked;
            case Throwable checked -> new BackendException("its backend failed (" + checked + ").", commits, checked);
        };
    }

    /** Whether anything durable has called this backend. One that only passes news has not been asked for its tables. */
    public static boolean hasReached(Backend backend) {
        return PERMITS.containsKey(backend);
    }

    private static BackendException late(Deadline deadline, boolean mayHaveCommitted, String hindrance) {
        return new BackendException(
                "its backend did not answer within " + deadline + "." + hindrance, mayHaveCommitted, null);
    }

    /** For a backend: what to add to the caller's error if it leaves now. */
    public static void ifLate(String hindrance) {
        BackendCall call = CURRENT.get();
        if (call != null) {
            call.hindrance = hindrance;
        }
    }

    /** For a backend: when this thread's caller stops waiting. */
    public static Deadline deadline() {
        BackendCall call = CURRENT.get();
        return call == null ? Deadline.after(Deadline.DEFAULT_TIMEOUT) : call.deadline;
    }

    /** For a backend's append: until {@link #committing()}, nothing is sent that could commit. */
    public static void preparing() {
        BackendCall call = CURRENT.get();
        if (call != null) {
            call.phase.compareAndSet(CallPhase.COMMITTING, CallPhase.HARMLESS);
        }
    }

    /** Throws if the caller has left, since it may have been told that nothing was written. */
    public static void committing() {
        BackendCall call = CURRENT.get();
        if (call != null
                && call.phase.compareAndExchange(CallPhase.HARMLESS, CallPhase.COMMITTING) == CallPhase.ABANDONED) {
            throw late(call.deadline, false, "");
        }
    }
}
