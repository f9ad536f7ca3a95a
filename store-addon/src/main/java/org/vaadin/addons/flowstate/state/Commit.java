package org.vaadin.addons.flowstate.state;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.WriteLabel;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** A batch of changes to one store, or a single write, that took effect as a whole. */
public final class Commit<T extends @Nullable Object> {

    /** The {@linkplain #origin() origin} of the application's own writes. */
    public static final String LOCAL = "local";

    private final @Nullable Object before;
    private final @Nullable Object after;
    private final List<Change> changes;
    private final WriteLabel label;

    Commit(@Nullable Object before, @Nullable Object after, List<Change> changes, WriteLabel label) {
        this.before = before;
        this.after = after;
        this.changes = List.copyOf(changes);
        this.label = label;
    }

    /** The whole state before. */
    public T before() {
        return Values.cast(before);
    }

    /** The whole state after. The store may have moved on since. */
    public T after() {
        return Values.cast(after);
    }

    /** The changes in order, with paths from the root. Never empty. */
    public List<Change> changes() {
        return changes;
    }

    /** The name of the outermost {@link Action} around the first change, if there was one. */
    public Optional<String> action() {
        return Optional.ofNullable(label.action());
    }

    /** Who wrote: {@link #LOCAL}, or what a plugin passed to {@link StoreInstance#write}. */
    public String origin() {
        return label.origin();
    }
}
