package org.vaadin.addons.flowstate.store.internal.load;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializablePredicate;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How often a failed load is tried again. The pause doubles each time, up to half a minute or the first, if that is longer. */
public record Backoff(int times, Duration first, SerializablePredicate<? super Throwable> worthIt)
        implements Serializable {
    public static final Backoff NEVER = new Backoff(0, Duration.ZERO, failure -> false);

    private static final Duration LONGEST = Duration.ofSeconds(30);

    public Backoff {
        requireNonNull(worthIt, "worthIt");
        if (times < 0 || first.isNegative()) {
            throw new IllegalArgumentException(
                    "Cannot retry " + times + " times after " + first + ". Neither may be negative.");
        }
    }

    /** The pause after so many failures, or null if this was the last try. */
    public @Nullable Duration after(int failures, Throwable failure) {
        if (failures > times || !worthIt.test(failure)) {
            return null;
        }
        Duration doubled = first.multipliedBy(1L << Math.min(failures - 1, 20));
        return Collections.max(List.of(first, Collections.min(List.of(doubled, LONGEST))));
    }
}
