package org.vaadin.addons.flowstate.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Structural edits to the list at a place, each recorded as what it is. */
final class ListEdit {
    private final Place place;
    private final List<Change> changes;
    private Rows rows;

    ListEdit(Place place, List<Change> changes) {
        this.place = place;
        this.changes = changes;
        rows = Rows.of(place.value() == null ? List.of() : (List<?>) place.value());
    }

    Rows result() {
        return rows;
    }

    int size() {
        return rows.size();
    }

    /** The index of the item that an Index or Key step names, or -1. */
    int indexOf(Path.Step step) {
        return rows.isEmpty() ? -1 : Values.indexOf(rows, step, place.keying(rows.getFirst()));
    }

    void insert(int index, @Nullable Object item) {
        check(index, size() + 1);
        Keying keying = place.keying(item);
        if (keying != null) {
            Object key = KeyIndex.requireKey(place, keying, item);
            if (Rows.indexOf(rows, keying, key) >= 0) {
                throw KeyIndex.duplicate(place, keying, key);
            }
        }
        changes.add(Diff.insertion(place, new Path.Index(index), item));
        rows = rows.plus(index, item);
    }

    @Nullable
    Object remove(int index) {
        check(index, size());
        Object item = rows.get(index);
        changes.add(Diff.removal(place, new Path.Index(index), item));
        rows = rows.without(index);
        return item;
    }

    void move(int from, int to) {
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
