package org.vaadin.addons.flowstate.persist.internal.json;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import tools.jackson.databind.JavaType;

/** Makes the collection that a declaration asks for. One declared by interface is unmodifiable and keeps its order. */
@SuppressWarnings({"JdkObsolete", "unchecked", "rawtypes"}) // The user's declaration chooses the class.
public final class DeclaredContainers {
    private DeclaredContainers() {}

    /** Null if the class is none that can be made. */
    public static @Nullable Object sequence(JavaType declared, List<@Nullable Object> items) {
        Class<?> type = declared.getRawClass();
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), items.size());
            for (int i = 0; i < items.size(); i++) {
                Array.set(array, i, items.get(i));
            }
            return array;
        } else if (type.isAssignableFrom(List.class)) {
            return Collections.unmodifiableList(items);
        } else if (type == Set.class || type == java.util.SequencedSet.class) {
            return Collections.unmodifiableSequencedSet(new LinkedHashSet<>(items));
        } else if (type == EnumSet.class) {
            EnumSet set = EnumSet.noneOf((Class) StoredType.content(declared).getRawClass());
            set.addAll(items);
            return set;
        } else if (type.isAssignableFrom(ArrayList.class)) {
            return new ArrayList<>(items);
        } else if (type.isAssignableFrom(LinkedHashSet.class)) {
            return new LinkedHashSet<>(items);
        } else if (type.isAssignableFrom(TreeSet.class)) {
            return new TreeSet<>(items);
        }
        return type.isAssignableFrom(LinkedList.class) ? new LinkedList<>(items) : null;
    }

    /** Null if the class is none that can be made. */
    static @Nullable Object map(JavaType declared, SequencedMap<Object, @Nullable Object> entries) {
        Class<?> type = declared.getRawClass();
        if (type == Map.class) {
            return Collections.unmodifiableSequencedMap(entries);
        } else if (type == EnumMap.class) {
            EnumMap map = new EnumMap(StoredType.key(declared).getRawClass());
            map.putAll(entries);
            return map;
        } else if (type.isInstance(entries)) {
            return entries;
        }
        return type.isAssignableFrom(TreeMap.class) ? new TreeMap<>(entries) : null;
    }

    /** What a component is worth when neither the data nor a default says: nothing, zero, or empty. */
    static @Nullable Object empty(JavaType declared) {
        Class<?> type = declared.getRawClass();
        return switch (StoredType.of(type).kind) {
            case SEQUENCE -> sequence(declared, new ArrayList<>());
            case MAP -> map(declared, new LinkedHashMap<>());
            case OPTIONAL -> Optional.empty();
            default -> Shape.blank(type);
        };
    }

    static List<?> items(Object sequence) {
        return switch (sequence) {
            case List<?> list -> list;
            case Collection<?> collection -> new ArrayList<>(collection);
            default ->
                IntStream.range(0, Array.getLength(sequence))
                        .mapToObj(i -> Array.get(sequence, i))
                        .toList();
        };
    }
}
