package org.vaadin.addons.flowstate.store.internal.load;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The attempts that were under way when someone awaited a newer outcome. Each still counts until a later one has landed, or
 * whoever refreshes and awaits faster than answers come would get none.
 */
final class PassedAttempts<T> implements Serializable {
    // Oldest first, each with the future of those who awaited it.
    private transient @Nullable SequencedMap<LoadAttempt<T>, @Nullable CompletableFuture<T>> attempts;

    void add(LoadAttempt<T> attempt, @Nullable CompletableFuture<T> awaited) {
        if (attempts == null) {
            attempts = new LinkedHashMap<>();
        }
        attempts.put(attempt, awaited);
    }

    boolean contains(LoadAttempt<T> attempt) {
        return attempts != null && attempts.containsKey(attempt);
    }

    /** Forgets one that has landed, drops those before it, and returns its future. */
    @Nullable
    CompletableFuture<T> landed(LoadAttempt<T> attempt, boolean interrupt) {
        while (requireNonNull(attempts).firstEntry().getKey() != attempt) {
            attempts.pollFirstEntry().getKey().drop(interrupt);
        }
        return attempts.remove(attempt);
    }

    void drop(boolean interrupt) {
        if (attempts != null) {
            attempts.keySet().forEach(attempt -> attempt.drop(interrupt));
            attempts = null;
        }
    }
}
