package org.vaadin.addons.flowstate.state;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A link to a map. Edits cost O(log n) each and keep the map's order. Keys are plain data, whatever characters they
 * hold, and links match them by {@code equals}. To edits, {@code size} and {@code keys} a null map is empty; reading it
 * gives null, unless the link has {@link #orElse a default}.
 */
public sealed interface MapState<K, V extends @Nullable Object> extends State<Map<K, V>> permits MapLink {

    /** Views a link as a map. */
    static <K, V extends @Nullable Object> MapState<K, V> of(State<? extends Map<K, V>> link) {
        return new MapLink<>((Link<?>) link);
    }

    /** Links to the value under a key. While there is none the link reads null, and setting it adds the entry. */
    State<V> entry(K key);

    /** The keys, in the map's order. Editing a value does not wake its readers. */
    Live<Set<K>> keys();

    /** The number of entries. Editing a value does not wake its readers. */
    Live<Integer> size();

    /** Adds or replaces an entry. */
    boolean put(K key, V value);

    /** Adds or replaces entries, in one write. */
    boolean putAll(Map<? extends K, ? extends V> entries);

    /** Removes an entry, and returns whether it was there. */
    boolean remove(K key);
}
