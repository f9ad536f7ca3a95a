package org.vaadin.addons.flowstate.bind.internal.query;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows that a component holds anyway, by their index, so that a refresh that fails can leave them on screen. */
final class HeldRows<T> {
    private final NavigableMap<Integer, T> rows = new TreeMap<>();

    /** Of the whole list; null if it is not known. */
    @Nullable
    Integer size;

    void put(int offset, int limit, List<T> page) {
        if (page.size() < limit) {
            size = offset + page.size();
            rows.tailMap(size).clear();
        }
        for (int i = 0; i < page.size(); i++) {
            rows.put(offset + i, page.get(i));
        }
    }

    /** Null if some of them are not held. */
    @Nullable
    List<T> get(int offset, int limit) {
        int end = Math.max(offset, size == null ? offset + limit : Math.min(size, offset + limit));
        Collection<T> found = rows.subMap(offset, end).values();
        return found.size() == end - offset ? List.copyOf(found) : null;
    }

    Collection<T> all() {
        return rows.values();
    }
}
