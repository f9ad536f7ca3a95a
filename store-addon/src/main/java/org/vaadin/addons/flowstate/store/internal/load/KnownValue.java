package org.vaadin.addons.flowstate.store.internal.load;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.store.Async;
import org.vaadin.addons.flowstate.store.internal.hook.Demand;

/** What a load has come to so far, and the guesses that are shown over it. None of it is serialized. */
final class KnownValue<T> implements Serializable {
    /** A view that is rebuilt on each failure would otherwise call a failing service in a tight loop. */
    private static final Duration BETWEEN_FAILURES = Duration.ofSeconds(1);

    private transient @Nullable T value;
    private transient int requestOfValue;
    private transient @Nullable Throwable failure;
    private transient int failures;
    private transient long finishedAt;
    private transient @Nullable List<Guess<T>> guesses;

    /** A value that is shown while its save is under way. */
    static final class Guess<T> {
        final T value;

        @Nullable
        Object @Nullable [] dependencies;

        boolean overlapped;

        Guess(T value) {
            this.value = value;
        }
    }

    void accept(int request, Async<T> outcome) {
        finishedAt = System.nanoTime();
        if (guesses != null) {
            guesses.forEach(guess -> guess.overlapped = true);
        }
        if (outcome instanceof Async.Failed<T> failed) {
            failure = failed.error();
            failures++;
        } else {
            value = outcome.latest().orElseThrow();
            requestOfValue = request;
            failure = null;
            failures = 0;
        }
    }

    /** Null if this request has none yet. */
    @Nullable
    Async<T> outcome(int request) {
        if (failure != null) {
            return new Async.Failed<>(failure, value);
        }
        return value != null && requestOfValue == request ? new Async.Ready<>(value) : null;
    }

    void show(LoadDisplay<T> display, int request, boolean loading) {
        Async<T> outcome = loading ? null : outcome(request);
        if (hasGuesses()) {
            display.show(request, request, new Async.Ready<>(guesses().getLast().value));
        } else {
            display.show(request, requestOfValue, outcome == null ? new Async.Loading<>(value) : outcome);
        }
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** @param freshFor null for a load that is not cached, and never grows old */
    boolean isStaleFor(Demand demand, @Nullable Duration freshFor) {
        Duration age = Duration.ofNanos(System.nanoTime() - finishedAt);
        if (demand == Demand.AGAIN || freshFor == null) {
            return demand == Demand.NEW_PAGE && hasFailed();
        }
        if (hasFailed()) {
            return demand == Demand.NEW_PAGE || failures == 1 || age.compareTo(BETWEEN_FAILURES) > 0;
        }
        return finishedAt == 0 || age.compareTo(freshFor) >= 0;
    }

    void makeStale() {
        finishedAt = 0;
    }

    /** What failed or was guessed for other dependencies no longer counts. */
    void leaveRequest() {
        guesses = null;
        failure = null;
        failures = 0;
    }

    void forgetValue() {
        value = null;
    }

    void add(Guess<T> guess) {
        guess.overlapped = hasGuesses();
        guesses().forEach(other -> other.overlapped = true);
        guesses().add(guess);
    }

    boolean remove(Guess<T> guess) {
        return guesses().remove(guess);
    }

    boolean hasGuesses() {
        return guesses != null && !guesses.isEmpty();
    }

    private List<Guess<T>> guesses() {
        if (guesses == null) {
            guesses = new ArrayList<>(1);
        }
        return guesses;
    }
}
