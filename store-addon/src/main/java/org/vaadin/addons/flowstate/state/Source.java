package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.value.SecretPaths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** A value that is read straight from a store's snapshot, and watched at one path. */
abstract class Source<T extends @Nullable Object> extends Trackable<T> {
    private static final long serialVersionUID = 1L;

    /** Woken by any change at or below the path. Facets from zero up are slots of {@link PathData}. */
    static final int VALUE = -1;
    /** Woken when the path gains, loses or reorders children, or is replaced. */
    static final int SHAPE = -2;

    final StoreInstance<?> store;

    Source(StoreInstance<?> store) {
        this.store = store;
    }

    abstract Path path();

    abstract int facet();

    abstract @Nullable Object read(Snapshot snapshot);

    /** Whether the changes that wake it are the steps between its values, after {@link #adapt}. */
    boolean isLogged() {
        return false;
    }

    /** The change as seen from here. */
    Change adapt(Change change) {
        int depth = path().size();
        return depth == 0
                ? change
                : change.withPaths(change.path().skip(depth), change.position().skip(depth));
    }

    /** Whether it is sensitive now. Its path alone may not know, since that was made from declared types. */
    final boolean isSensitive() {
        return SecretPaths.mark(path(), engine().view().root()).isSensitive();
    }

    Engine engine() {
        return store.engine();
    }

    /** Changes when a value that was mutated in place is announced. */
    final @Nullable Object stamp(Snapshot snapshot) {
        return facet() != VALUE || snapshot.data(Snapshot.STAMPS) == null
                ? null
                : engine().data(snapshot, Snapshot.STAMPS, path());
    }

    @Override
    final Reading reading() {
        return new SourceReading(this, engine().view());
    }

    @Override
    public final T peek() {
        return Values.cast(read(engine().view()));
    }

    @Override
    final boolean isPrivate() {
        return store.scope() != Scope.APPLICATION;
    }

    @Override
    public final String toString() {
        return path().in(store.toString());
    }
}
