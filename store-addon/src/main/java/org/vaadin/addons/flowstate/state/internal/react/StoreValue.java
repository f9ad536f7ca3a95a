package org.vaadin.addons.flowstate.state.internal.react;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.SecretPaths;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;

/** A value that is read straight from a store's snapshot, and watched at one path. */
public interface StoreValue extends Trackable {
    Engine engine();

    Path path();

    /** Which changes at the path concern it; see {@link Watch#VALUE}. */
    int facet();

    @Nullable
    Object read(Snapshot snapshot);

    /** Whether the changes that wake it are the steps between its values, after {@link #adapt}. */
    default boolean isLogged() {
        return false;
    }

    /** The change as seen from here. */
    default Change adapt(Change change) {
        int depth = path().size();
        return depth == 0
                ? change
                : change.withPaths(change.path().skip(depth), change.position().skip(depth));
    }

    /** Whether it is sensitive now. Its path alone may not know, since that was made from declared types. */
    default boolean isSensitive() {
        return SecretPaths.mark(path(), engine().view().root()).isSensitive();
    }

    /** Starts a watch on this, and returns it. */
    default Watch start(Watch watch) {
        Engine engine = engine();
        engine.schema.learn(path());
        watch.start(engine.watches(), path());
        return watch;
    }

    /** Changes when a value that was mutated in place is announced. */
    default @Nullable Object stamp(Snapshot snapshot) {
        return facet() != Watch.VALUE || snapshot.data(Snapshot.STAMPS) == null
                ? null
                : engine().data(snapshot, Snapshot.STAMPS, path());
    }

    @Override
    default TrackedRead reading() {
        return new StoreRead(this, engine().view());
    }

    @Override
    default @Nullable Object untracked() {
        return read(engine().view());
    }
}
