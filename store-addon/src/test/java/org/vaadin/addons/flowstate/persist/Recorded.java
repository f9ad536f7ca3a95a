package org.vaadin.addons.flowstate.persist;

import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Local state that keeps the patch of each commit. */
final class Recorded<T> {
    final List<String> patches = new ArrayList<>();
    final List<Change> changes = new ArrayList<>();
    final Codec<T> codec;
    final State<T> state;

    Recorded(T initial) {
        this(initial, Format.standard());
    }

    Recorded(T initial, Format<T> format) {
        codec = Codec.of("test", format, initial);
        state = State.of(initial, store -> new Extension<T>() {
            @Override
            public void onBatchEnd(Commit<T> commit) {
                changes.addAll(commit.changes());
                codec.patch(commit).ifPresent(patches::add);
            }
        });
    }

    /** The store of a root link. */
    @SuppressWarnings("unchecked")
    static <T> StoreInstance<T> storeOf(State<T> root) {
        return (StoreInstance<T>) root.store();
    }

    /** Applies and forgets the patches so far, and says whether all of them fitted. */
    boolean sendTo(State<T> other) {
        boolean fitted = true;
        for (String patch : List.copyOf(patches)) {
            fitted &= codec.apply(patch, other);
        }
        patches.clear();
        return fitted;
    }
}
