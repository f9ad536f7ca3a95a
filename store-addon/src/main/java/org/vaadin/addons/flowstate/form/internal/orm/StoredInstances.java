package org.vaadin.addons.flowstate.form.internal.orm;

import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.vaadin.addons.flowstate.state.internal.collection.WeakKey;
import org.vaadin.addons.flowstate.state.internal.model.Entities;

/**
 * Knows which instances have come from a database or gone into one, for the entities that cannot tell. With an id that is
 * assigned, as a UUID from a constructor is, a new entity looks like one whose row someone else has deleted.
 */
public final class StoredInstances {
    // Each with whether it counts, which an insert does only once it has been committed.
    private static final Map<WeakKey, BooleanSupplier> KNOWN = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Object> DROPPED = new ReferenceQueue<>();
    private static final ClassValue<Boolean> ASSIGNED = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Entities.hasAssignedId(type);
        }
    };

    /** Without Hibernate nothing is noted, and an entity with an id is taken to be stored. */
    static volatile boolean listening;

    private StoredInstances() {}

    static boolean covers(Class<?> type) {
        return ASSIGNED.get(type);
    }

    public static void note(Object entity) {
        note(entity, () -> true);
    }

    static void note(Object entity, BooleanSupplier counts) {

        if (covers(entity.getClass()) && !Entities.hasVersion(entity)) {
            for (Object gone = DROPPED.poll(); gone != null; gone = DROPPED.poll()) {
                KNOWN.remove((WeakKey) gone);
            }
            KNOWN.merge(new WeakKey(entity, DROPPED), counts, (before, now) -> before.getAsBoolean() ? before : now);
        }
    }

    /** Whether nothing says that it was ever stored. It may have been, if it is a copy that the application has made. */
    public static boolean mayBeNew(Object entity) {
        return listening && covers(entity.getClass()) && !Entities.hasVersion(entity) && !isNoted(entity);
    }

    public static boolean isNoted(Object entity) {
        return KNOWN.getOrDefault(new WeakKey(entity, null), () -> false).getAsBoolean();
    }
}
