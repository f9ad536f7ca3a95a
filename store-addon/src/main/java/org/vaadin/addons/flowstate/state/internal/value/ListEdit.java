package org.vaadin.addons.flowstate.state.internal.value;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;

/** Structural edits to the list at a place, each recorded as what it is. */
public final class ListEdit {
    private final Place place;
    private final List<Change> changes;
    private Rows rows;

    public ListEdit(Place place, List<Change> changes) {
        this.place = place;
        this.changes = changes;
        rows = Rows.of(place.value() == null ? List.of() : (Collection<?>) place.value());
    }

    public Rows result() {
        return rows;
    }

    public int size() {
        return rows.size();
    }

    /** The index of the item that an Index or Key step names, or -1. */
    public int indexOf(Path.Step step) {
        return rows.isEmpty() ? -1 : Values.indexOf(rows, step, place.keying(rows.getFirst()));
    }

    public void insert(int index, @Nullable Object given) {
        check(index, size() + 1);
        Keying keying = place.keying(given);
        Object item = given;
        if (keying != null) {
            if (keying.of(given) instanceof Origins.NewKey taken && Rows.indexOf(rows, keying, taken) >= 0) {
                item = keying.asRow(given, null);
            }
            Object key = keying.requireKey(place, item);
            if (Rows.indexOf(rows, keying, key) >= 0) {
                throw keying.duplicate(place, key);
            }
        }
        changes.add(Diff.insertion(place, new Path.Index(index), item));
        rows = rows.plus(index, item);
    }

    public @Nullable Object remove(int index) {
        check(index, size());
        Object item = rows.get(index);
        changes.add(Diff.removal(place, new Path.Index(index), item));
        rows = rows.without(index);
        return item;
    }

    public void move(int from, int to) {
        check(from, size());
        check(to, size());
        if (from != to) {
            Object item = rows.get(from);
            changes.add(Diff.move(place, from, to, item));
            rows = rows.without(from).plus(to, item);
        }
    }

    private void check(int index, int bound) {
        if (index < 0 || index >= bound) {
            throw new IndexOutOfBoundsException(
                    "Cannot edit " + place.describe() + " at index " + index + ": it has " + size() + " items.");
        }
    }
}
