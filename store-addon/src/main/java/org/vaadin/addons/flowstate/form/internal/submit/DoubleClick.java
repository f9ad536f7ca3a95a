package org.vaadin.addons.flowstate.form.internal.submit;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Knows the second click of a double click that comes just after the first one's submit has ended. */
final class DoubleClick implements Serializable {
    // The browser holds a second click back until the first is answered, so this has to cover a slow round trip.
    private static final Duration LONGEST = Duration.ofSeconds(2);

    private transient @Nullable Object saved;
    private transient long savedAt;

    /** Null if the next submit is meant, however soon it comes. */
    void saved(@Nullable Object value) {
        saved = value;
        savedAt = System.nanoTime();
    }

    boolean repeats(Object value) {
        return value == saved && System.nanoTime() - savedAt < LONGEST.toNanos();
    }
}
