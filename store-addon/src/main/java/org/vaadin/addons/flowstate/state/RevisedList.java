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
    private final IndexedItems added = new IndexedItems();
    // By index among the old items.
    private final IndexedItems opened = new IndexedItems();
    private final Set<Object> addedKeys = new HashSet<>();
    private Rows old;

    private static final class IndexedItem {
        final Revision item;
        int index;

        IndexedItem(int index, Revision item) {
            this.index = index;
            this.item = item;
        }
    }

    /** Some items of a list, in order. */
    private static final class IndexedItems {
        final List<IndexedItem> all = new ArrayList<>();

        int before(int index) {
            int low = 0;
            for (int high = all.size(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (all.get(middle).index < index) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        @Nullable
        Revision at(int index) {
            int rank = before(index);
            return rank < all.size() && all.get(rank).index == index ? all.get(rank).item : null;
        }

        /** Makes room at an index, for one of these items or, given null, for another. */
        void insert(int index, @Nullable Revision item) {
            int rank = before(index);
            all.subList(rank, all.size()).forEach(slot -> slot.index++);
            if (item != null) {
                all.add(rank, new IndexedItem(index, item));
            }
        }

        @Nullable
        Revision remove(int index) {
            int rank = before(index);
            Revision item = at(index) == null ? null : all.remove(rank).item;
            all.subList(rank, all.size()).forEach(slot -> slot.index--);
            return item;
        }
    }

    RevisedList(@Nullable Schema schema, List<?> original) {
        this.schema = schema;
        this.original = original;
        old = Rows.of(original);
    }

    int size() {
        return old.size() + added.all.size();
    }

    @Nullable
    Revision item(int index) {
        if (index < 0 || index >= size()) {
            return null;
        }
        Revision item = added.at(index);
        int among = index - added.before(index);
        item = item != null ? item : opened.at(among);
        if (item == null) {
            item = revise(old.get(among));
            opened.all.add(opened.before(among), new IndexedItem(among, item));
        }
        return item;
    }

    private Revision revise(@Nullable Object item) {
        return new Revision(schema == null ? null : schema.child(ITEM), item);
    }

    @Nullable
    Object keyAt(int index) {
        Revision item = added.at(Objects.checkIndex(index, size()));
        return keyOf(item != null ? item.value() : old.get(index - added.before(index)));
    }

    /** Searches outwards from an index; -1 if no item has the key. */
    int indexOf(Object key, int near) {
        for (int distance = 0; distance <= Math.max(near, size()); distance++) {
            for (int index : new int[] {near + distance, near - distance}) {
                if (index >= 0 && index < size() && key.equals(keyAt(index))) {
                    return index;
                }
            }
        }
        return -1;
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
        added.insert(Objects.checkIndex(index, size() + 1), revise(item));
        Object key = keyOf(item);
        if (key != null) {
            addedKeys.add(key);
        }
    }

    void remove(int index) {
        int among = Objects.checkIndex(index, size()) - added.before(index);
        Revision fresh = added.remove(index);
        if (fresh != null) {
            addedKeys.remove(keyOf(fresh.value()));
        } else {
            opened.remove(among);
            old = old.without(among);
            steps.add(edit -> edit.remove(among));
        }
    }

    void move(int from, int to) {
        Objects.checkIndex(to, size());
        int source = Objects.checkIndex(from, size()) - added.before(from);
        Revision fresh = added.remove(from);
        added.insert(to, fresh);
        if (fresh == null) {
            int target = to - added.before(to);
            opened.insert(target, opened.remove(source));
            old = old.without(source).plus(target, old.get(source));
            steps.add(edit -> edit.move(source, target));
        }
    }

    Object build(Place place, List<Change> changes) {
        List<Change> inside = new ArrayList<>();
        Map<Integer, @Nullable Object> edited = new LinkedHashMap<>();
        boolean rekeyed = false;
        int passed = 0;
        for (IndexedItem slot : opened.all) {
            while (passed < added.all.size() && added.all.get(passed).index <= slot.index + passed) {
                passed++;
            }
            Object before = old.get(slot.index);
            Object after = slot.item.build(place.child(new Path.Index(slot.index + passed), before), inside);
            edited.put(slot.index + passed, after);
            rekeyed |= !Objects.equals(keyOf(before), keyOf(after));
        }
        if (rekeyed) {
            // The edits come from a store that goes by position here, and say nothing of which item is which.
            List<@Nullable Object> items = new ArrayList<>(old);
            added.all.forEach(slot -> items.add(slot.index, slot.item.buildNew(place, new Path.Index(slot.index))));
            edited.forEach(items::set);
            Rows result = Rows.of(items);
            Diff.between(place, original, result, changes);
            return result;
        }
        ListEdit edit = new ListEdit(place, changes);
        steps.forEach(step -> step.accept(edit));
        added.all.forEach(slot -> edit.insert(slot.index, slot.item.buildNew(place, new Path.Index(slot.index))));
        changes.addAll(inside);
        Rows result = edit.result();
        for (Map.Entry<Integer, @Nullable Object> item : edited.entrySet()) {
            result = result.with(item.getKey(), item.getValue());
        }
        return result;
    }
}
