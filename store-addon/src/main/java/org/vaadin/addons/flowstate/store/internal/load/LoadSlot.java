package org.vaadin.addons.flowstate.store.internal.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.vaadin.flow.server.VaadinSession;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.internal.job.Workers;
import org.vaadin.addons.flowstate.state.internal.service.AfterCommit;
import org.vaadin.addons.flowstate.store.Async;
import org.vaadin.addons.flowstate.store.internal.hook.Demand;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookSlot;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;

/**
 * A slow load in a hook. At most one attempt counts at a time, and its outcome is stored where the hook runs, so an
 * overtaken one cannot land however the threads fall. New dependencies overtake an attempt. A refresh does not, since
 * refreshes that come faster than answers would leave no answer at all: it waits, and then runs unseen.
 *
 * <p>The public commands may be called on any thread. Everything else is confined to where the hook runs.
 */
public class LoadSlot<T> extends HookSlot {

    protected final HookInstance<?> hook;
    private final LoadDisplay<T> display;
    private final KnownValue<T> known = new KnownValue<>();
    private final PassedAttempts<T> passed = new PassedAttempts<>();
    private final boolean interrupts;
    private transient @Nullable Object @Nullable [] dependencies;
    private transient @Nullable Callable<T> work;
    private transient volatile @Nullable Backoff backoff;

    // Only a loader's member has these. It loads when it is wanted, and not as soon as it is out of date.
    private transient @Nullable Duration freshFor;
    private final LoadVersion version = new LoadVersion();
    private transient boolean invalid;

    private transient volatile @Nullable LoadAttempt<T> running;
    private transient int requestStarted;
    private transient boolean again;
    private transient boolean unseen;
    private transient volatile @Nullable CompletableFuture<T> awaited;
    private transient boolean ended;

    public LoadSlot(HookInstance<?> hook, boolean interrupts) {
        this.hook = hook;
        this.interrupts = interrupts;
        display = new LoadDisplay<>(hook);
    }

    /** Called by each run of the hook. Null work waits. */
    public final void load(@Nullable Callable<T> latest, @Nullable Object[] now) {
        boolean differs = !Arrays.deepEquals(dependencies, now) || (work == null) != (latest == null);
        work = latest;
        dependencies = now;
        if (differs) {
            display.nextRequest();
        }
    }

    /** Makes this a loader's member, which is out of date whenever the version differs. */
    public final void cache(Duration fresh, LongSupplier currentVersion) {
        freshFor = fresh;
        version.follow(currentVersion);
    }

    public final void retryWith(Backoff policy) {
        backoff = policy;
    }

    public final Live<Async<T>> state() {
        return display.state(true);
    }

    public final Live<Async<T>> current() {
        return display.state(false);
    }

    public final void refresh() {
        AfterCommit.runNowAndAgain(() -> command(this::loadAgain));
    }

    private void loadAgain() {
        again = true;
        startIfDue(true, false);
    }

    public final void retry() {
        command(() -> {
            if (known.hasFailed() && running == null) {
                loadAgain();
            }
        });
    }

    /** Loads again now if someone watches, and otherwise when someone asks. */
    public final void invalidate() {
        command(() -> {
            invalid = true;
            startIfDue(false, false);
        });
    }

    public final void cancel() {
        command(() -> {
            if (running != null) {
                clearDue();
                known.makeStale();
                Async<T> cancelled = cancelled();
                if (known.outcome(requestStarted) == null) {
                    known.accept(requestStarted, cancelled);
                }
                show();
                LoadAttempt.complete(takeAwaited(), cancelled);
            }
        });
    }

    public final void set(T written) {
        requireNonNull(written, () -> "The value of " + hook + " cannot be null.");
        long writtenAt = version.now(isShared() || hook.worker().isCurrent());
        command(() -> {
            write(written);
            version.loadedAt(writtenAt);
            conclude(new Async.Ready<>(written));
        });
    }

    public final CompletableFuture<T> set(T guessed, Callable<T> save) {
        KnownValue.Guess<T> guess =
                new KnownValue.Guess<>(requireNonNull(guessed, () -> "The value of " + hook + " cannot be null."));
        CompletableFuture<T> saved = new CompletableFuture<>();
        command(() -> {
            adoptRequest();
            guess.dependencies = dependencies;
            known.add(guess);
            show();
        });
        // As the caller, even for an application's loader: the save is theirs.
        attempt(VaadinSession.getCurrent(), save, Backoff.NEVER, attempt -> {
                    Async<T> outcome = requireNonNull(attempt.outcome());
                    then(() -> saved(guess, outcome), saved, outcome);
                })
                .start();
        return saved;
    }

    public final CompletableFuture<T> result() {
        CompletableFuture<T> result = new CompletableFuture<>();
        Workers.soon(hook.worker(), () -> {
            hook.answer(Demand.AFRESH);
            LoadAttempt.relay(await(), result);
        });
        return result;
    }

    private CompletableFuture<T> await() {
        if (ended) {
            return CompletableFuture.failedFuture(new CancellationException(hook + " has ended."));
        }
        // The caller may hold the session's lock while it waits, so nothing may be left that needs it.
        if (work != null && isDue()) {
            boolean quietly = running != null && unseen;
            adoptRequest();
            passRunning();
            start(quietly);
        }
        Async<T> last = running == null ? known.outcome(display.request()) : null;
        if (last != null) {
            return last instanceof Async.Failed<T> failed
                    ? CompletableFuture.failedFuture(failed.error())
                    : CompletableFuture.completedFuture(last.latest().orElseThrow());
        }
        CompletableFuture<T> future = requireNonNullElseGet(awaited, CompletableFuture::new);
        awaited = future;
        if (running != null) {
            land(running);
        }
        return future;
    }

    private void passRunning() {
        if (running != null) {
            CompletableFuture<T> earlier = takeAwaited();
            passed.add(running, earlier);
            running = null;
            if (earlier != null) {
                CompletableFuture<T> later = new CompletableFuture<>();
                LoadAttempt.relay(later, earlier);
                awaited = later;
            }
        }
    }

    private void command(Runnable command) {
        Workers.soon(hook.worker(), () -> {
            if (!ended) {
                hook.runner().catchUp();
                command.run();
            }
        });
    }

    @Override
    protected final void settle() {
        startIfDue(false, false);
    }

    @Override
    protected final void asked(Demand demand) {
        if (running == null && known.isStaleFor(demand, freshFor)) {
            again = true;
        }
        if (running == null) {
            startIfDue(true, false);
        } else if (isOutOfDate()) {
            again = true;
        }
    }

    @Override
    protected final void signedIn() {
        known.forgetValue();
        display.nextRequest();
        adoptRequest();
        show();
    }

    private boolean isOutOfDate() {
        return invalid || version.hasMovedOn();
    }

    private boolean isDue() {
        return again || isOutOfDate() || requestStarted != display.request();
    }

    private void startIfDue(boolean asked, boolean quietly) {
        adoptRequest();
        boolean wanted = asked || again || awaited != null || freshFor == null || hook.isWatched();
        if (!ended && work != null && running == null && wanted && isDue()) {
            start(quietly);
        }
    }

    private void adoptRequest() {
        if (requestStarted != display.request()) {
            requestStarted = display.request();
            drop();
            known.leaveRequest();
            invalid = true;
        }
    }

    private void start(boolean quietly) {
        clearDue();
        unseen = quietly;
        LoadAttempt<T> attempt = attempt(
                hook.store().session().orElse(null),
                requireNonNull(work),
                requireNonNullElse(backoff, Backoff.NEVER),
                mine -> {
                    // In this order, since the future of a later attempt is set only once this one is no longer
                    // running.
                    CompletableFuture<T> future = awaited;
                    boolean counts = running == mine && !isShared();
                    then(() -> land(mine), counts ? future : null, requireNonNull(mine.outcome()));
                });
        running = attempt;
        show();
        attempt.start();
    }

    private LoadAttempt<T> attempt(
            @Nullable VaadinSession as, Callable<T> task, Backoff retries, Consumer<LoadAttempt<T>> listener) {
        Callable<T> checked = () -> requireNonNull(
                task.call(), () -> "The work in " + hook + " returned null. Return an Optional, or throw.");
        return new LoadAttempt<>(Identity.bind(as, checked), retries, hook.container.application().executor, listener);
    }

    private boolean isShared() {
        return hook.store().scope() == Scope.APPLICATION;
    }

    /**
     * Stores an outcome where the hook runs, so that nothing of this thread, an interrupt included, reaches its readers.
     * A session's future cannot wait for that, since whoever waits for it may hold the session's lock.
     */
    private void then(Runnable storing, @Nullable CompletableFuture<T> future, Async<T> outcome) {
        hook.worker().execute(() -> {
            try {
                storing.run();
            } finally {
                LoadAttempt.complete(isShared() ? future : null, outcome);
            }
        });
        LoadAttempt.complete(isShared() ? null : future, outcome);
    }

    private void land(LoadAttempt<T> attempt) {
        Async<T> outcome = attempt.outcome();
        if (running == attempt && outcome != null) {
            running = null;
            passed.drop(interrupts);
            known.accept(requestStarted, outcome);
            conclude(outcome);
        } else if (passed.contains(attempt) && outcome != null) {
            CompletableFuture<T> future = passed.landed(attempt, interrupts);
            known.accept(requestStarted, outcome);
            unseen = true;
            show();
            LoadAttempt.complete(future, outcome);
        }
    }

    // The next attempt starts first, or showing would run the hook, which would start it in plain sight.
    private void conclude(Async<T> outcome) {
        CompletableFuture<T> future = takeAwaited();
        startIfDue(false, true);
        show();
        LoadAttempt.complete(future, outcome);
    }

    /** Drops what is under way, and all reasons to load. */
    private void clearDue() {
        adoptRequest();
        drop();
        again = false;
        invalid = false;
        version.loadedNow();
    }

    private void write(T written) {
        clearDue();
        known.accept(requestStarted, new Async.Ready<>(written));
    }

    private void saved(KnownValue.Guess<T> guess, Async<T> outcome) {
        if (!ended && known.remove(guess)) {
            // After a failure, or a race with a load or another save, only the source knows the value.
            boolean inDoubt = outcome instanceof Async.Failed || guess.overlapped || running != null || isOutOfDate();
            outcome.latest().ifPresent(this::write);
            invalid = inDoubt && !known.hasGuesses();
            if (outcome instanceof Async.Ready) {
                conclude(outcome);
            } else {
                startIfDue(false, true);
                show();
            }
        } else if (!ended) {
            // The user has left what was saved. If they are back, it may have been loaded before the save.
            invalid |= Arrays.deepEquals(guess.dependencies, dependencies);
            startIfDue(false, true);
            show();
        }
    }

    private void show() {
        known.show(display, requestStarted, running != null && !unseen);
        // Now, since a hook that rests gets no turn, and whoever awaited the load may read it next.
        hook.runner().catchUp();
    }

    private @Nullable CompletableFuture<T> takeAwaited() {
        CompletableFuture<T> taken = awaited;
        awaited = null;
        return taken;
    }

    private Async<T> cancelled() {
        return new Async.Failed<>(new CancellationException("The load of " + hook + " was cancelled."), null);
    }

    private void drop() {
        if (running != null) {
            running.drop(interrupts);
            running = null;
            passed.drop(interrupts);
        }
    }

    @Override
    protected final void dispose() {
        ended = true;
        drop();
        LoadAttempt.complete(takeAwaited(), cancelled());
    }
}
