package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.collection.SparseList;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.ListEdit;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;

/**
 * The list of a {@link Revision}. New items are kept apart from the old ones, so that the changes come out as those of
 * {@code ListDiff} do, whatever the order of the edits: removals and moves, then inserts, then edits inside items.
 */
final class RevisedList {
    private static final Path.Step ITEM = new Path.Index(0);

    private final @Nullable Schema schema;
    private final List<?> original;
    private final List<Consumer<ListEdit>> steps = new ArrayList<>();
    // By index in the whole list.
    private @Nullable SparseList<Revision> added;
    // By index among the old items.
    private @Nullable SparseList<Revision> opened;
    private final Set<Object> addedKeys = new HashSet<>();
    private Rows old;

    RevisedList(@Nullable Schema schema, List<?> original) {
        this.schema = schema;
        this.original = original;
        old = Rows.of(original);
    }

    int size() {
        return old.size() + SparseList.filled(added);
    }

    /** The number of old items before an index. */
    private int among(int index) {
        return index - SparseList.before(added, index);
    }

    /** The reverse: the first index that has more old items up to it than that. */
    private int indexOfOld(int among) {
        int low = among;
        for (int high = among + SparseList.filled(added); low < high; ) {
            int middle = (low + high) >>> 1;
            if (among(middle + 1) > among) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    @Nullable
    Revision item(int index) {
        if (index < 0 || index >= size()) {
            return null;
        }
        Revision item = SparseList.get(added, index);
        int among = among(index);
        item = item != null ? item : SparseList.get(opened, among);
        if (item == null) {
            item = revise(old.get(among));
            opened = SparseList.set(opened, among, item);
        }
        return item;
    }

    private Revision revise(@Nullable Object item) {
        return new Revision(schema == null ? null : schema.child(ITEM), item);
    }

    @Nullable
    Object keyAt(int index) {
        Revision item = SparseList.get(added, Objects.checkIndex(index, size()));
        return keyOf(item != null ? item.value() : old.get(among(index)));
    }

    /** Looks first at the index where it is likely to be; -1 if no item has the key. */
    int indexOf(Object key, int likely) {
        if (likely >= 0 && likely < size() && key.equals(keyAt(likely))) {
            return likely;
        }
        if (addedKeys.contains(key)) {
            int[] found = {-1};
            SparseList.forEach(
                    added, 0, (item, index) -> found[0] = key.equals(keyOf(item.value())) ? index : found[0]);
            return found[0];
        }
        Keying keying = old.isEmpty() ? null : keying(old.getFirst());
        int among = keying == null ? -1 : Rows.indexOf(old, keying, key);
        return among < 0 ? -1 : indexOfOld(among);
    }

    private @Nullable Keying keying(@Nullable Object item) {
        return schema == null ? null : schema.keying(item);
    }

    private @Nullable Object keyOf(@Nullable Object item) {
        Keying keying = keying(item);
        return keying == null ? null : keying.of(item);
    }

    boolean hasKeyOf(@Nullable Object item) {
        Object key = keyOf(item);
        return key != null && (addedKeys.contains(key) || Rows.indexOf(old, requireNonNull(keying(item)), key) >= 0);
    }

    void insert(int index, @Nullable Object item) {
        added = SparseList.insert(added, Objects.checkIndex(index, size() + 1), revise(item));
        Object key = keyOf(item);
        if (key != null) {
            addedKeys.add(key);
        }
    }

    void remove(int index) {
        int among = among(Objects.checkIndex(index, size()));
        Revision fresh = SparseList.get(added, index);
        added = SparseList.remove(added, index);
        if (fresh != null) {
            addedKeys.remove(keyOf(fresh.value()));
        } else {
            opened = SparseList.remove(opened, among);
            old = old.without(among);
            steps.add(edit -> edit.remove(among));
        }
    }

    void move(int from, int to) {
        Objects.checkIndex(to, size());
        int source = among(Objects.checkIndex(from, size()));
        Revision fresh = SparseList.get(added, from);
        added = SparseList.insert(SparseList.remove(added, from), to, fresh);
        if (fresh == null) {
            int target = among(to);
            opened = SparseList.insert(SparseList.remove(opened, source), target, SparseList.get(opened, source));
            old = old.without(source).plus(target, old.get(source));
            steps.add(edit -> edit.move(source, target));
        }
    }

    Object build(Place place, List<Change> changes) {
        List<Change> inside = new ArrayList<>();
        Map<Integer, @Nullable Object> edited = new LinkedHashMap<>();
        boolean[] rekeyed = {false};
        SparseList.forEach(opened, 0, (item, among) -> {
            int index = indexOfOld(among);
            Object before = old.get(among);
            Object after = item.build(place.child(new Path.Index(index), before), inside);
            edited.put(index, after);
            rekeyed[0] |= !Objects.equals(keyOf(before), keyOf(after));
        });
        if (rekeyed[0]) {
            // The edits come from a store that goes by position here, and say nothing of which item is which.
            List<@Nullable Object> items = new ArrayList<>(old);
            SparseList.forEach(
                    added, 0, (item, index) -> items.add(index, item.buildNew(place, new Path.Index(index))));
            edited.forEach(items::set);
            Rows result = Rows.of(items);
            Diff.between(place, original, result, changes);
            return result;
        }
        ListEdit edit = new ListEdit(place, changes);
        steps.forEach(step -> step.accept(edit));
        SparseList.forEach(added, 0, (item, index) -> edit.insert(index, item.buildNew(place, new Path.Index(index))));
        changes.addAll(inside);
        Rows result = edit.result();
        for (Map.Entry<Integer, @Nullable Object> item : edited.entrySet()) {
            result = result.with(item.getKey(), item.getValue());
        }
        return result;
    }
}
