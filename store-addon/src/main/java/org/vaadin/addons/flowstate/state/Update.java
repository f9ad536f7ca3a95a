package org.vaadin.addons.flowstate.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happened to a value since its subscriber last heard of it. It prints as its changes. */
public final class Update<T extends @Nullable Object> {
    private final @Nullable T previous;
    private final T value;
    private final List<Change> changes;

    Update(@Nullable T previous, T value, List<Change> changes) {
        this.previous = previous;
        this.value = value;
        this.changes = changes;
    }

    /**
     * The value that the subscriber last saw. Null if that was lost when the session was serialized, as values of
     * application stores and derived values are.
     */
    public @Nullable T previous() {
        return previous;
    }

    /** The value now. */
    public T value() {
        return value;
    }

    /** The steps from the one to the other, in order, with paths that start at the subscribed value. */
    public List<Change> changes() {
        return changes;
    }

    @Override
    public String toString() {
        return changes.toString();
    }
}
