package org.vaadin.addons.flowstate.state.internal.collection;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The persistent twins of big lists that came from elsewhere, found by identity and kept no longer than those lists. A
 * record whose constructor calls {@code List.copyOf} hands back such a list after every write.
 */
final class RowsCache {
    private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

    // Soft, because the items of an entity's list may refer back to that list, which would keep the key alive.
    private static final Map<WeakKey, SoftReference<Rows>> TWINS = new ConcurrentHashMap<>();

    private RowsCache() {}

    static @Nullable Rows get(Collection<?> list) {
        SoftReference<Rows> twin = TWINS.get(new WeakKey(list, null));
        Rows rows = twin == null ? null : twin.get();
        return rows != null && rows.size() == list.size() ? rows : null;
    }

    static void put(Collection<?> list, Rows rows) {
        for (Object gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
            TWINS.remove(gone);
        }
        TWINS.put(new WeakKey(list, COLLECTED), new SoftReference<>(rows));
    }

    static void remove(Object list) {
        TWINS.remove(new WeakKey(list, null));
    }
}
