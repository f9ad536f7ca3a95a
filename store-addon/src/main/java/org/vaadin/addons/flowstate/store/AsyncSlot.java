package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.job.Workers;
import org.vaadin.addons.flowstate.store.internal.hook.EffectSlot;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookStateHome;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;

/**
 * A slow load. Each attempt is a token in a state, and an outcome is stored only while its token is still there, so an
 * overtaken load cannot land however the threads fall.
 */
final class AsyncSlot<T> extends EffectSlot implements Load<T> {
    private final HookInstance<?> hook;
    private final State<LoadAttempt<T>> attempt;
    // Rises when the dependencies differ. The hook's run does that, so the load reads as under way in that very run.
    private final State<Integer> request;
    private transient @Nullable Object @Nullable [] dependencies;
    private transient volatile @Nullable Callable<T> work;
    private transient volatile long finishedAt;
    private transient @Nullable Future<?> inFlight;
    private transient volatile boolean ended;

    /** A class and not a record, so that only the same attempt is equal. Its outcome is loaded again on restore. */
    private static final class LoadAttempt<T> implements Serializable {
        final int request;
        final transient @Nullable Async<T> outcome;

        LoadAttempt(int request, Async<T> outcome) {
            this.request = request;
            this.outcome = outcome;
        }

        Async<T> loading() {
            return new Async.Loading<>(outcome == null ? null : outcome.latest().orElse(null));
        }
    }

    AsyncSlot(HookInstance<?> hook) {
        this.hook = hook;
        attempt = hook.newState(new LoadAttempt<T>(-1, new Async.Loading<>(null)));
        request = hook.newState(0);
    }

    void load(Callable<T> latest, @Nullable Object[] now) {
        work = latest;
        if (!Arrays.deepEquals(dependencies, now)) {
            dependencies = now;
            request.update(n -> n + 1);
        }
        want(
                () -> {
                    ended = false;
                    start();
                    return () -> {
                        ended = true;
                        cancel();
                    };
                },
                new @Nullable Object[] {request.peek()});
    }

    @Override
    public Live<Async<T>> state() {
        State<LoadAttempt<T>> attempts = attempt;
        State<Integer> requests = request;
        return Live.computed(() -> {
            LoadAttempt<T> last = attempts.get();
            return last.request == requests.get() && last.outcome != null ? last.outcome : last.loading();
        });
    }

    @Override
    public void refresh() {
        Workers.soon(hook.worker(), () -> {
            if (!ended && work != null) {
                start();
            }
        });
    }

    @Override
    public void retry() {
        if (attempt.peek().outcome instanceof Async.Failed) {
            refresh();
        }
    }

    /** Loads again if the outcome is older than this. */
    void refreshAfter(Duration fresh) {
        long finished = finishedAt;
        if (finished != 0 && Duration.ofNanos(System.nanoTime() - finished).compareTo(fresh) > 0) {
            Runnable once = () -> {
                if (finishedAt == finished) {
                    refresh();
                }
            };
            hook.worker().execute(once);
        }
    }

    private void start() {
        LoadAttempt<T> mine = new LoadAttempt<>(request.peek(), attempt.peek().loading());
        Callable<T> task = Identity.bind(hook.store().session().orElse(null), requireNonNull(work));
        Future<?> overtaken = inFlight;
        FutureTask<Boolean> future = new FutureTask<>(() -> finish(mine, call(task, mine)));
        inFlight = future;
        finishedAt = 0;
        attempt.set(mine);
        if (overtaken != null) {
            overtaken.cancel(true);
        }
        try {
            hook.container.application().executor.execute(future);
        } catch (Exception refused) {
            finish(mine, new Async.Failed<>(refused, mine.loading().latest().orElse(null)));
        }
    }

    private Async<T> call(Callable<T> task, LoadAttempt<T> mine) {
        try {
            return new Async.Ready<>(requireNonNull(
                    task.call(), () -> "The work in " + hook + " returned null. Return an Optional, or throw."));
        } catch (Throwable e) {
            return new Async.Failed<>(e, mine.loading().latest().orElse(null));
        }
    }

    private boolean finish(LoadAttempt<T> mine, Async<T> outcome) {
        // Stored where the hook runs, so that nothing of this thread, an interrupt included, reaches its readers.
        hook.worker().execute(() -> {
            if (!ended && attempt.peek().equals(mine)) {
                finishedAt = System.nanoTime();
                attempt.set(new LoadAttempt<>(mine.request, outcome));
            }
        });
        return true;
    }

    private void cancel() {
        if (inFlight != null) {
            inFlight.cancel(true);
            inFlight = null;
        }
    }

    private Object writeReplace() {
        HookStateHome part = hook.part(hook.slots.indexOf(this));
        return part.scope() == Scope.APPLICATION ? new Reference<T>(part) : this;
    }

    /** All that a session's bytes hold of an application hook's load. */
    record Reference<T>(HookStateHome part) implements Load<T> {

        @SuppressWarnings("unchecked") // The hook makes the same calls in the same order in every JVM.
        private Load<T> load() {
            return (Load<T>) part.hook().slots.get(part.index());
        }

        @Override
        public Live<Async<T>> state() {
            return load().state();
        }

        @Override
        public void refresh() {
            load().refresh();
        }

        @Override
        public void retry() {
            load().retry();
        }
    }
}
