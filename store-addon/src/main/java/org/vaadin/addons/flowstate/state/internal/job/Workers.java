package org.vaadin.addons.flowstate.state.internal.job;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundInbox;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;

/** What scopes and hooks ask of a {@link Worker}, beyond what plugins may. */
public final class Workers {
    private Workers() {}

    /** Reports a failure: to the worker's session's error handler if there is one, and otherwise to the log. */
    public static void report(Worker worker, Throwable failure) {
        ApiAccess.get().inbox(worker).report(failure);
    }

    /** Runs a task now if this thread is in the worker's place and in no batch, and otherwise there later. It tracks nothing. */
    public static void soon(Worker worker, Runnable task) {
        Runnable apart = () -> Worker.apart(() -> {
            task.run();
            return true;
        });
        if (worker.isCurrent() && !ThreadWork.isInBatch()) {
            apart.run();
        } else {
            worker.execute(apart);
        }
    }

    /**
     * Runs a task in a worker's place, and waits for its result. Its writes do not join a batch around the call.
     *
     * @param what names the task in errors
     * @throws IllegalStateException if that means waiting for a session, or waiting inside a batch
     */
    public static <R> R call(Worker worker, String what, Supplier<R> task) {
        if (worker.isCurrent()) {
            return Worker.apart(task);
        }
        if (!(ApiAccess.get().inbox(worker) instanceof BackgroundInbox)) {
            throw new IllegalStateException(
                    "Cannot " + what + " without its session's lock. Do it in a request or in UI.access.");
        }
        if (ThreadWork.isInBatch()) {
            throw new IllegalStateException("Cannot " + what + " inside a batch or an updater, where waiting for"
                    + " another thread could deadlock. Do it before the batch.");
        }
        try {
            return CompletableFuture.supplyAsync(
                            () -> Worker.apart(task), ApiAccess.get().inbox(worker)::execute)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
