package org.vaadin.addons.flowstate.store.internal.load;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;
import org.vaadin.addons.flowstate.store.Async;

/** One call of slow work on the executor, with its retries. No thread is held between them. */
final class LoadAttempt<T> {
    private final Callable<T> work;
    private final Backoff backoff;
    private final Executor executor;
    private final Consumer<LoadAttempt<T>> ended;
    private volatile @Nullable Future<?> step;
    private volatile boolean dropped;
    private volatile @Nullable Async<T> outcome;

    /** The listener is called on any thread, unless the attempt was dropped before it ended. */
    LoadAttempt(Callable<T> work, Backoff backoff, Executor executor, Consumer<LoadAttempt<T>> ended) {
        this.work = work;
        this.backoff = backoff;
        this.executor = executor;
        this.ended = ended;
    }

    void start() {
        submit(0);
    }

    private void submit(int failures) {
        FutureTask<Boolean> task = new FutureTask<>(() -> call(failures), true);
        step = task;
        try {
            if (!dropped) {
                executor.execute(task);
            }
        } catch (Exception refused) {
            end(new Async.Failed<>(refused, null));
        }
    }

    private void call(int failures) {
        T value;
        try {
            value = work.call();
        } catch (Throwable e) {
            failed(failures + 1, e);
            return;
        }
        end(new Async.Ready<>(value));
    }

    private void failed(int failures, Throwable failure) {
        Duration pause = null;
        try {
            pause = dropped ? null : backoff.after(failures, failure);
        } catch (Exception ofThePredicate) {
            if (ofThePredicate != failure) {
                failure.addSuppressed(ofThePredicate);
            }
        }
        if (pause == null) {
            end(new Async.Failed<>(failure, null));
        } else {
            var unused = BackgroundThreads.after(TimeUnit.NANOSECONDS.convert(pause), () -> submit(failures));
        }
    }

    private void end(Async<T> result) {
        outcome = result;
        if (!dropped) {
            ended.accept(this);
        }
    }

    /** Null until it has ended. */
    @Nullable
    Async<T> outcome() {
        return outcome;
    }

    /** Work that has not begun never does. */
    void drop(boolean interrupt) {
        dropped = true;
        Future<?> current = step;
        if (current != null) {
            current.cancel(interrupt);
        }
    }

    /** On a thread of its own, since what waits on the future must hold up neither a session nor the application's hooks. */
    static <T> void complete(@Nullable CompletableFuture<T> future, Async<T> outcome) {
        if (future != null) {
            BackgroundThreads.run(() -> {
                if (outcome instanceof Async.Failed<T> failed) {
                    future.completeExceptionally(failed.error());
                } else {
                    future.complete(outcome.latest().orElseThrow());
                }
            });
        }
    }

    /** Gives a future the outcome of another, unless it has one by then. */
    static <T> void relay(CompletableFuture<T> from, CompletableFuture<T> to) {
        var unused = from.whenComplete((loaded, error) -> {
            if (error == null) {
                to.complete(loaded);
            } else {
                to.completeExceptionally(error);
            }
        });
    }
}
