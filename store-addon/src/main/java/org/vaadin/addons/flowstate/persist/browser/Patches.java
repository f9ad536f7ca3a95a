package org.vaadin.addons.flowstate.persist.browser;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Journal;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/** Works out patches between values of a store, on scratch copies that nobody watches. Parts not stored play no part. */
final class Patches<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<T> store;
    private final Codec<T> codec;

    Patches(StoreInstance<T> store, Codec<T> codec) {
        this.store = store;
        this.codec = codec;
    }

    /** Empty if the stored parts are the same. */
    Optional<String> between(T before, T after) {
        List<Change> changes = store.diff(Path.root(), before, after);
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        Recorder<T> recorder = new Recorder<>();
        Worker.apart(() -> scratch(before, changes, copy -> {
                    copy.commitTo(recorder);
                    return recorder;
                })
                .set(after));
        return Optional.ofNullable(recorder.commit).flatMap(codec::patch);
    }

    /** The patches must have been made for this very value. */
    T after(T value, List<String> patches) {
        State<T> copy = State.of(value);
        patches.forEach(patch -> codec.apply(patch, copy));
        return copy.peek();
    }

    /** Repeats on {@code theirs} what led from {@code ancestor} to {@code ours}. Where both changed a path, ours wins. */
    T merge(T ancestor, T ours, T theirs) {
        Optional<String> own = between(ancestor, ours);
        if (own.isEmpty() || between(theirs, ours).isEmpty()) {
            return theirs;
        }
        State<T> copy = scratch(theirs, store.diff(Path.root(), ancestor, ours), any -> new Recorder<>());
        codec.apply(own.get(), copy);
        return copy.peek();
    }

    /** Changes the stored parts of the real state, in one write that leaves alone what others have written meanwhile. */
    void write(T current, T wanted) {
        between(current, wanted)
                .ifPresent(patch -> store.write(BrowserStorage.ORIGIN, () -> codec.apply(patch, store.state())));
    }

    private State<T> scratch(T value, List<Change> changes, Plugin<T> plugin) {
        State<T> copy = State.of(value, plugin);
        // A path brings along the keys of the lists on it, so the copy matches items as the store does.
        changes.forEach(change -> copy.store().pathOf(change.path()));
        return copy;
    }

    /** A journal, because listeners would not hear the commit until the caller's own listeners have run. */
    private static final class Recorder<T extends @Nullable Object> implements Journal<T>, Extension<T> {
        private static final long serialVersionUID = 1L;

        private transient @Nullable Commit<T> commit;

        @Override
        public boolean append(Commit<T> made) {
            commit = made;
            return true;
        }

        @Override
        public void catchUp(int attempts) {}
    }
}
