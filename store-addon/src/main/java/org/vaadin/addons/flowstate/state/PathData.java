package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.react.StoreValue;
import org.vaadin.addons.flowstate.state.internal.snapshot.DataNode;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Values that a plugin attaches to parts of a store, from {@link StoreInstance#newData()}.
 *
 * <p>They are part of the store's snapshot: they commit and roll back with the batch that sets them, and are serialized
 * with the state. A value on or below a list item stays with the item as it moves, whether the path names it by key or
 * by index, and goes when the item or map entry is removed. A {@link Change.Replace} leaves values where they are.
 *
 * <p>Reading tracks, as {@link Live#get()} does, so {@code Live.computed(() -> data.count(path) > 0)} is a live flag.
 * A path may lead through a null parent; one that leads through a missing list item holds nothing.
 */
public final class PathData<V> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<?> store;
    private final int slot;

    PathData(StoreInstance<?> store, int slot) {
        this.store = store;
        this.slot = slot;
    }

    /** Returns the value at exactly this path, or null. */
    public @Nullable V get(Path path) {
        return Values.cast(read(path, (engine, snapshot) -> {
            DataNode node = engine.data(snapshot, slot, path);
            return node == null ? null : node.value();
        }));
    }

    /** Returns the number of values at and below a path. The count is kept, not scanned for. */
    public int count(Path path) {
        return Values.<Integer>cast(
                read(path, (engine, snapshot) -> DataNode.countOf(engine.data(snapshot, slot, path))));
    }

    /**
     * Returns the values at and below a path, parents first and in the order of the model's components and items. The
     * paths start at the root, and name the items of keyed lists by key.
     */
    public List<Map.Entry<Path, V>> below(Path path) {
        return Values.cast(read(path, (engine, snapshot) -> {
            Place place = engine.find(snapshot, path);
            DataNode node = place == null ? null : DataNode.find(snapshot.data(slot), place.position());
            List<Map.Entry<Path, Object>> found = new ArrayList<>();
            if (place != null && node != null) {
                node.collect(place, found);
            }
            return Collections.unmodifiableList(found);
        }));
    }

    /** Sets the value at a path; null removes it. An equal value wakes nobody. Ignored once the store has ended. */
    public void set(Path path, @Nullable V value) {
        edit(path, false, node -> DataNode.withValue(node, value));
    }

    /** Removes the values at and below a path. */
    public void clear(Path path) {
        edit(path, true, node -> null);
    }

    private void edit(Path path, boolean deep, UnaryOperator<@Nullable DataNode> edit) {
        Transaction.run(store.engine(), draft -> {
            draft.editData(slot, path, deep, edit);
            return true;
        });
    }

    private @Nullable Object read(Path path, Lookup lookup) {
        return new Query(path, lookup).tracked();
    }

    private interface Lookup extends Serializable {
        @Nullable
        Object in(Engine engine, Snapshot snapshot);
    }

    // Not a record: one that is part of a cycle of references cannot be deserialized.
    private final class Query implements StoreValue {
        private final Path path;
        private final Lookup lookup;

        Query(Path path, Lookup lookup) {
            this.path = path;
            this.lookup = lookup;
        }

        @Override
        public Path path() {
            return path;
        }

        @Override
        public int facet() {
            return slot;
        }

        @Override
        public Engine engine() {
            return store.engine();
        }

        @Override
        public @Nullable Object read(Snapshot snapshot) {
            return lookup.in(engine(), snapshot);
        }
    }
}
