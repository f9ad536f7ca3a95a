package org.vaadin.addons.flowstate.state.internal.commit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.route.LinkRoute;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.ListEdit;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** The writes that are more than replacing one value. */
public final class CompoundEdits {
    private CompoundEdits() {}

    public static PlaceEdit list(Consumer<ListEdit> edit) {
        return (place, changes) -> {
            ListEdit list = new ListEdit(place, changes);
            edit.accept(list);
            return collection(place, list.result(), changes);
        };
    }

    /** Nothing can be inserted into null, so filling a null list or map is reported as replacing it. */
    public static @Nullable Object collection(Place place, Object edited, List<Change> changes) {
        if (changes.isEmpty()) {
            return Values.ABSENT;
        }
        if (place.value() == null) {
            changes.clear();
            changes.add(new Change.Replace(place.path(), place.position(), null, edited));
        }
        return edited;
    }

    public static Object merge(Place place, Map<String, @Nullable Object> replaced, List<Change> changes) {
        Object original = Lazy.load(place.value(), place::describe);
        if (original == null) {
            throw new IllegalStateException("Cannot merge into " + place.describe()
                    + ": it is null. Set it first, or give its link a default with orElse(...).");
        }
        Shape shape = Shape.of(original.getClass());
        for (String name : replaced.keySet()) {
            if (shape.member(name) == null) {
                throw new IllegalArgumentException("Cannot merge into " + place.describe() + ": a "
                        + original.getClass().getSimpleName() + " has no '" + name + "'.");
            }
        }
        Object copy = place.copy(original, replaced);
        Diff.members(place, shape, original, copy, null, changes);
        return copy;
    }

    public static boolean removeEntry(StoreDraft draft, LinkRoute map, Object key) {
        boolean[] found = {false};
        draft.write(map, (place, changes) -> {
            if (place.value() instanceof Map<?, ?> entries && entries.containsKey(key)) {
                found[0] = true;
                changes.add(Diff.removal(place, new Path.Entry(key), entries.get(key)));
                return Entries.of(entries).without(key);
            }
            return Values.ABSENT;
        });
        return found[0];
    }

    public static boolean apply(StoreDraft draft, LinkRoute base, List<? extends Change> changes) {
        boolean all = true;
        for (Change change : changes) {
            try {
                all &= apply(draft, base, change);
            } catch (LinkRoute.NullParentException gone) {
                all = false;
            }
        }
        return all;
    }

    private static boolean apply(StoreDraft draft, LinkRoute base, Change change) {
        Path path = change.path();
        draft.engine.schema.learn(base.path().resolve(path));
        if (change instanceof Change.Replace
                || (change instanceof Change.Insert && path.last() instanceof Path.Entry)) {
            return draft.write(base.follow(path), (place, changes) -> {
                Diff.between(place, place.value(), change.after(), changes);
                return change.after();
            });
        }
        LinkRoute parent = base.follow(path.parent());
        if (path.last() instanceof Path.Entry(Object key)) {
            return removeEntry(draft, parent, key);
        }
        boolean[] done = {false};
        draft.write(parent, list(list -> done[0] = repeat(change, list)));
        return done[0];
    }

    private static boolean repeat(Change change, ListEdit list) {
        Path.Step item = change.path().last();
        int to = ((Path.Index) change.position().last()).index();
        int found = list.indexOf(
                change instanceof Change.Move move && item instanceof Path.Index ? new Path.Index(move.from()) : item);
        if (change instanceof Change.Insert) {
            if (item instanceof Path.Key && found >= 0) {
                return false;
            }
            list.insert(Math.min(to, list.size()), change.after());
        } else if (found < 0) {
            return false;
        } else if (change instanceof Change.Remove) {
            list.remove(found);
        } else {
            list.move(found, Math.min(to, list.size() - 1));
        }
        return true;
    }
}
