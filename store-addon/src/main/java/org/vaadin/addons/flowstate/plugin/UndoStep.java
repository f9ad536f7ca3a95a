package org.vaadin.addons.flowstate.plugin;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.Revision;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** The state before and after one batch. The two share all that the batch did not change. */
record UndoStep(@Nullable Object before, @Nullable Object after) implements Serializable {

    /** Someone else has changed what this step changed. */
    private static final class UndoConflict extends IllegalStateException {}

    /** Takes this step back in one write, and returns the step that doing so made; null if it cannot be done. */
    @Nullable
    UndoStep revert(StoreInstance<@Nullable Object> store) {
        State<@Nullable Object> state = store.state();
        Object now = state.peek();
        if (store.diff(Path.root(), after, now).isEmpty()) {
            state.set(before);
        } else {
            List<Change> back = store.diff(Path.root(), /* before= */ after, /* after= */ before);
            try {
                Revision.write(state, whole -> back.forEach(change -> repeat(change, whole, store)));
            } catch (RefusedWriteException e) {
                throw e;
            } catch (UndoConflict | IllegalArgumentException doesNotFitTheRest) {
                return null;
            }
        }
        return new UndoStep(now, state.peek());
    }

    private static void repeat(Change change, Revision whole, StoreInstance<?> store) {
        // A keyed item may be moved back whatever has happened inside it.
        boolean movesByKey = change instanceof Change.Move && change.path().last() instanceof Path.Key;
        if (!whole.repeat(
                change,
                found -> movesByKey
                        || (!(change instanceof Change.Insert)
                                && store.diff(change.path(), change.before(), found)
                                        .isEmpty()))) {
            throw new UndoConflict();
        }
    }
}
