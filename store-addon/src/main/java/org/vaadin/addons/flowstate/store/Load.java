package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.function.SerializablePredicate;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.store.internal.load.Backoff;

/** A slow load, from {@link HookContext#useLoad} or {@link Stores#load}. Any thread may use it. */
public sealed interface Load<T> extends Serializable permits AsyncSlot, LoadReference {

    /** Where it stands. After the dependencies have changed, {@link Async#latest()} is still the value of the old ones. */
    Live<Async<T>> state();

    /** As {@link #state()}, but never with a value that was loaded for other dependencies. */
    default Live<Async<T>> current() {
        return slot().current();
    }

    /** Loads again. A load that is under way ends first and is shown, and then one more follows. */
    void refresh();

    /** Loads again if the last load failed. */
    void retry();

    /**
     * Tries a failing load up to so many more times before it counts as failed. The pause doubles each time, up to 30
     * seconds. Call it in the hook's function.
     *
     * @return this
     */
    default Load<T> retrying(int times, Duration firstPause) {
        return retrying(times, firstPause, failure -> true);
    }

    /** As {@link #retrying(int, Duration)}, for only some failures. */
    default Load<T> retrying(int times, Duration firstPause, SerializablePredicate<? super Throwable> worthIt) {
        slot().retryWith(new Backoff(times, firstPause, worthIt));
        return this;
    }

    /**
     * Drops a load that is under way, and goes back to the value before it. If there was none, the load has failed with a
     * {@link CancellationException}.
     */
    default void cancel() {
        slot().cancel();
    }

    /** Takes a value as just loaded, such as the answer of a save. A load that is under way is dropped. */
    default void set(T value) {
        slot().set(value);
    }

    /**
     * Shows a guess at once, and runs the save on the executor as the calling user. Its answer becomes the value. If it
     * fails the guess is taken back, and the value is loaded again.
     *
     * @return the outcome of the save
     */
    default CompletableFuture<T> set(T guess, Callable<T> save) {
        return slot().set(guess, save);
    }

    /**
     * Returns the outcome of the load that is under way, or else of the last one. A loader's key is loaded first if it is
     * missing, stale or failed, so this also prefetches. It is safe to wait for under the session's lock.
     */
    default CompletableFuture<T> result() {
        return slot().result();
    }

    private AsyncSlot<T> slot() {
        return this instanceof LoadReference<T> reference ? reference.find() : (AsyncSlot<T>) this;
    }
}
