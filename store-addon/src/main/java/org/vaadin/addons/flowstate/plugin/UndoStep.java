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
        if (change instanceof Change.Replace) {
            expect(change, find(whole, change.path(), change.position()), store).set(change.after());
            return;
        }
        Revision parent = find(whole, change.path().parent(), change.position().parent());
        Path.Step step = change.path().last();
        Path.Step position = change.position().last();
        if (change instanceof Change.Move move) {
            Path.Step from = locate(parent, step, new Path.Index(move.from()));
            if (!(step instanceof Path.Key)) {
                expect(change, part(parent, from), store);
            }
            parent.move(((Path.Index) from).index(), Math.min(move.to(), parent.size() - 1));
        } else if (change instanceof Change.Remove) {
            Path.Step found = locate(parent, step, position);
            expect(change, part(parent, found), store);
            parent.remove(found);
        } else if (position instanceof Path.Index(int index)) {
            require(!parent.hasKeyOf(change.after()));
            parent.add(new Path.Index(Math.min(index, parent.size())), change.after());
        } else {
            require(parent.part(step) == null);
            parent.add(step, change.after());
        }
    }

    private static Revision find(Revision whole, Path path, Path position) {
        if (path.size() == 0) {
            return whole;
        }
        Revision parent = find(whole, path.parent(), position.parent());
        return part(parent, locate(parent, path.last(), position.last()));
    }

    /** Where a step leads now. A keyed item is most likely still at the position that it had. */
    private static Path.Step locate(Revision parent, Path.Step step, Path.Step position) {
        if (!(step instanceof Path.Key(Object key) && position instanceof Path.Index(int was))) {
            return position;
        }
        int size = parent.size();
        for (int distance = 0; distance <= Math.max(was, size); distance++) {
            for (int index : new int[] {was + distance, was - distance}) {
                if (index >= 0 && index < size && key.equals(parent.keyAt(index))) {
                    return new Path.Index(index);
                }
            }
        }
        throw new UndoConflict();
    }

    private static Revision part(Revision parent, Path.Step step) {
        Revision part = parent.part(step);
        if (part == null) {
            throw new UndoConflict();
        }
        return part;
    }

    private static Revision expect(Change change, Revision found, StoreInstance<?> store) {
        require(store.diff(change.path(), change.before(), found.value()).isEmpty());
        return found;
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new UndoConflict();
        }
    }
}
