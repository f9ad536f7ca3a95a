package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.commit.CompoundEdits;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.value.Diff;

/** A link with the operations of a map. */
final class MapLink<K, V extends @Nullable Object> extends Link<Map<K, V>> implements MapState<K, V> {
    MapLink(Link<?> link) {
        super(link.store, link.route);
    }

    @Override
    public State<V> entry(K key) {
        return new Link<>(store, route.child(new Path.Entry(requireNonNull(key, "key"))));
    }

    @Override
    public Live<Set<K>> keys() {
        return new LinkView<>(this, LinkView.Aspect.MAP_KEYS);
    }

    @Override
    public Live<Integer> size() {
        return new LinkView<>(this, LinkView.Aspect.SIZE);
    }

    @Override
    public boolean put(K key, V value) {
        return entry(key).set(value);
    }

    @Override
    public boolean putAll(Map<? extends K, ? extends V> entries) {
        return write((place, changes) -> {
            Entries map = Entries.of(place.value() instanceof Map<?, ?> old ? old : Map.of());
            for (Map.Entry<? extends K, ? extends V> entry : entries.entrySet()) {
                Diff.entry(place, map, requireNonNull(entry.getKey(), "key"), entry.getValue(), changes);
                map = map.with(entry.getKey(), entry.getValue());
            }
            return CompoundEdits.collection(place, map, changes);
        });
    }

    @Override
    public boolean remove(K key) {
        return Transaction.run(engine(), draft -> CompoundEdits.removeEntry(draft, route, requireNonNull(key, "key")));
    }
}
