package org.vaadin.addons.flowstate.state.internal.collection;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pcollections.OrderedPMap;
import org.pcollections.PMap;
import org.pcollections.TreePMap;

/** The map that a write leaves in the state: persistent, and in the order of the map that it came from. */
public final class Entries extends AbstractMap<Object, @Nullable Object> implements Serializable {
    private final transient PMap<Object, @Nullable Object> map;
    private final transient @Nullable Object lastEdit;

    private Entries(PMap<Object, @Nullable Object> map, @Nullable Object lastEdit) {
        this.map = map;
        this.lastEdit = lastEdit;
    }

    @SuppressWarnings("unchecked")
    public // The comparator only meets the keys of its own map.
    static Entries of(Map<?, ?> source) {
        if (source instanceof Entries entries) {
            return entries;
        }
        PMap<Object, @Nullable Object> empty = source instanceof SortedMap<?, ?> sorted
                ? TreePMap.<Object, @Nullable Object>empty((Comparator<Object>)
                        (sorted.comparator() == null ? Comparator.naturalOrder() : sorted.comparator()))
                : OrderedPMap.<Object, @Nullable Object>empty();
        return new Entries(empty.plusAll(source), null);
    }

    public Entries with(Object key, @Nullable Object value) {
        return new Entries(map.plus(key, value), key);
    }

    public Entries without(Object key) {
        return new Entries(map.minus(key), null);
    }

    /** The key at which this most likely differs from its earlier versions. */
    public @Nullable Object lastEdit() {
        return lastEdit;
    }

    public boolean isSorted() {
        return map instanceof SortedMap;
    }

    @SuppressWarnings("unchecked")
    public Map<Object, @Nullable Object> toTreeMap() {
        return new TreeMap<>((SortedMap<Object, @Nullable Object>) map);
    }

    @Override
    public @Nullable Object get(Object key) {
        return map.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
        return map.containsKey(key);
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public Set<Map.Entry<Object, @Nullable Object>> entrySet() {
        return map.entrySet();
    }

    // The library's own serial form keeps hash codes, and those of enums differ in the next JVM.
    private Object writeReplace() {
        return isSorted()
                ? Collections.unmodifiableSortedMap((SortedMap<?, ?>) toTreeMap())
                : Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }
}
