package org.vaadin.addons.flowstate.state.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.collection.RowSet;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;

/** Takes collections and maps apart, and makes others like them. */
public final class Containers {
    private Containers() {}

    public static boolean isContainer(@Nullable Object value) {
        return value instanceof Collection || value instanceof Map;
    }

    /** The items of a collection, or the values of a map. */
    public static List<@Nullable Object> items(Object container) {
        return new ArrayList<>(container instanceof Map<?, ?> map ? map.values() : (Collection<?>) container);
    }

    /** The keys of a map, and none for a collection. */
    public static List<@Nullable Object> keys(Object container) {
        return container instanceof Map<?, ?> map ? new ArrayList<>(map.keySet()) : new ArrayList<>(0);
    }

    /** A modifiable container of the same kind and sorting, which is of the same class for the JDK's usual ones. */
    @SuppressWarnings({"JdkObsolete", "unchecked", "rawtypes"}) // The user's own container chooses the class.
    public static Object like(Object model, List<?> keys, List<?> items) {
        Object made = switch (model) {
            case Entries entries when entries.isSorted() -> entries.toTreeMap();
            case SortedMap<?, ?> map -> new TreeMap<>(map.comparator());
            case EnumMap map -> new EnumMap(map);
            case Map<?, ?> map -> new LinkedHashMap<>();
            case SortedSet<?> set -> new TreeSet<>(set.comparator());
            case EnumSet<?> set -> set.clone();
            case Set<?> set -> new LinkedHashSet<>();
            case LinkedList<?> list -> new LinkedList<>();
            default -> new ArrayList<>();
        };
        refill(made, keys, items);
        return made;
    }

    /**
     * As {@link #like}, for a value of the state. A set of beans does not hash them, since their {@code hashCode} may load
     * what is lazy or never end.
     */
    public static Object forState(Object model, List<?> keys, List<?> items) {
        if (model instanceof Set
                && !(model instanceof SortedSet)
                && items.stream().anyMatch(Shape::isBean)) {
            return new RowSet(Rows.of(items));
        }
        Object made = like(model, keys, items);
        return model instanceof Rows ? Rows.of(items) : made;
    }

    /** Replaces the contents in place. False if the container is unmodifiable. */
    @SuppressWarnings("unchecked")
    public static boolean refill(Object container, List<?> keys, List<?> items) {
        try {
            if (container instanceof Map<?, ?> map) {
                map.clear();
                for (int i = 0; i < keys.size(); i++) {
                    ((Map<@Nullable Object, @Nullable Object>) map).put(keys.get(i), items.get(i));
                }
            } else {
                ((Collection<?>) container).clear();
                ((Collection<@Nullable Object>) container).addAll(items);
                Rows.forget(container);
            }
            return true;
        } catch (UnsupportedOperationException unmodifiable) {
            return false;
        }
    }

    /** Whether two lists hold the very same objects, in one order. */
    public static boolean areIdentical(List<?> a, List<?> b) {
        return a.size() == b.size() && IntStream.range(0, a.size()).allMatch(i -> a.get(i) == b.get(i));
    }

    /** The value as a declared type, if need be as a copy; null if it cannot be that. */
    @SuppressWarnings({"JdkObsolete", "unchecked", "rawtypes"})
    static @Nullable Object as(Class<?> type, Object value) {
        Object copy = type.isInstance(value)
                ? value
                : switch (value) {
                    case List<?> list when type == Set.class -> new RowSet(Rows.of(list));
                    case Collection<?> items
                    when Set.class.isAssignableFrom(type) && !(items instanceof SortedSet) ->
                        SortedSet.class.isAssignableFrom(type) ? new TreeSet<>(items) : new LinkedHashSet<>(items);
                    case List<?> list when type == LinkedList.class -> new LinkedList<>(list);
                    case Map<?, ?> map when type == EnumMap.class && !map.isEmpty() -> new EnumMap(map);
                    default -> isContainer(value) ? like(value, keys(value), items(value)) : null;
                };
        return type.isInstance(copy) ? copy : null;
    }
}
