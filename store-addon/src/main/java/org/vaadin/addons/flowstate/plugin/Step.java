package org.vaadin.addons.flowstate.plugin;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** The state before and after one batch. The two share all that the batch did not change. */
record Step(@Nullable Object before, @Nullable Object after) implements Serializable {

    /** Takes this step back in one write, and returns the step that doing so made; null if it cannot be done. */
    @Nullable
    Step revert(StoreInstance<@Nullable Object> store) {
        Object now = store.state().peek();
        Object target = before;
        if (now != after && !store.diff(Path.root(), after, now).isEmpty()) {
            // Worked out on the side, so that the store's guards see only the end result.
            State<@Nullable Object> trial = State.<@Nullable Object>of(now);
            for (Change change : store.diff(Path.root(), /* before= */ after, /* after= */ before)) {
                if (!fits(change, trial) || !applies(change, trial)) {
                    return null;
                }
            }
            target = trial.peek();
        }
        store.state().set(target);
        return new Step(now, store.state().peek());
    }

    /** Whether the place of a change still holds what the change starts from. */
    private static boolean fits(Change change, State<@Nullable Object> state) {
        Path path = change.path();
        if (change instanceof Change.Insert) {
            return !(path.last() instanceof Path.Entry(Object key)
                    && path.parent().read(state.peek()) instanceof Map<?, ?> map
                    && map.containsKey(key));
        }
        if (change instanceof Change.Move move) {
            if (path.last() instanceof Path.Key) {
                return true;
            }
            path = path.parent().child(new Path.Index(move.from()));
        }
        return state.store()
                .diff(path, change.before(), path.read(state.peek()))
                .isEmpty();
    }

    private static boolean applies(Change change, State<@Nullable Object> state) {
        try {
            return state.apply(List.of(change));
        } catch (IllegalArgumentException | IllegalStateException rejectedByTheModel) {
            return false;
        }
    }
}
