package org.vaadin.addons.flowstate.state.internal.collection;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.List;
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
    private static final Map<Identity, SoftReference<Rows>> TWINS = new ConcurrentHashMap<>();

    private RowsCache() {}

    static @Nullable Rows get(List<?> list) {
        SoftReference<Rows> twin = TWINS.get(new Identity(list, null));
        Rows rows = twin == null ? null : twin.get();
        return rows != null && rows.size() == list.size() ? rows : null;
    }

    static void put(List<?> list, Rows rows) {
        for (Object gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
            TWINS.remove(gone);
        }
        TWINS.put(new Identity(list, COLLECTED), new SoftReference<>(rows));
    }

    private static final class Identity extends WeakReference<Object> {
        private final int hash;

        Identity(Object list, @Nullable ReferenceQueue<Object> queue) {
            super(list, queue);
            hash = System.identityHashCode(list);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object list = get();
            return this == other || (list != null && other instanceof Identity identity && identity.refersTo(list));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
