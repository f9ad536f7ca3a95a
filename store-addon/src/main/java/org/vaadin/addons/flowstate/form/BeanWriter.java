package org.vaadin.addons.flowstate.form;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries edits from a form's copies over to the beans that they are copies of. A bean that took another's place is set
 * as a reference; properties only ever go from a copy to its own original, or to the target that the caller names.
 */
record BeanWriter(Lineage lineage) {

    /**
     * Writes the properties that were edited, or differ from {@code baseline}. Differing from the original is not enough:
     * saving that may have given it an id or a new version.
     */
    void write(Object edited, @Nullable Object baseline, Object target) {
        for (Beans.Property property : Beans.properties(edited)) {
            Object value = property.read(edited);
            boolean changed = lineage.wasWritten(edited, property.step())
                    || (edited.getClass().isInstance(baseline) && differ(value, property.read(baseline)));
            if (changed) {
                Object restored = restore(value);
                assign(target, property, restored);
                adopt(restored, lineage.original(edited), target);
            }
        }
    }

    /** A setter that gives children their parent has run on a copy, and left them referring to that. */
    private void adopt(@Nullable Object value, Object original, Object parent) {
        if (value instanceof Collection<?> children) {
            children.forEach(child -> adopt(child, original, parent));
        } else if (value instanceof Map<?, ?> children) {
            adopt(children.values(), original, parent);
        } else if (value != null) {
            for (Beans.Property property : Beans.properties(value)) {
                Object held = property.getter().getReturnType().isInstance(parent) ? property.read(value) : null;
                if (held != null && held != original && held != parent && lineage.original(held) == original) {
                    property.write(value, parent);
                }
            }
        }
    }

    private static boolean differ(@Nullable Object a, @Nullable Object b) {
        return a != b && (Beans.isBean(a) || a instanceof Collection || a instanceof Map || !Objects.equals(a, b));
    }

    /** The value with each copy in it replaced by its original, brought up to date. */
    private @Nullable Object restore(@Nullable Object value) {
        if (value instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>();
            list.forEach(item -> items.add(restore(item)));
            return items;
        }
        if (value instanceof Set<?> set) {
            // A field's set is unmodifiable, and may be a view of the one that is about to be refilled.
            return Beans.copyOf(set);
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> entries = map instanceof SortedMap<?, ?> sorted
                    ? new TreeMap<>(Plugins.<Comparator<Object>>cast(sorted.comparator()))
                    : new LinkedHashMap<>();
            map.forEach((key, item) -> entries.put(key, restore(item)));
            return entries;
        }
        if (value == null || !Beans.isBean(value) || lineage.original(value) == value) {
            return value;
        }
        write(value, null, lineage.original(value));
        return lineage.original(value);
    }

    private static void assign(Object target, Beans.Property property, @Nullable Object value) {
        Object present = property.read(target);
        if (present == value) {
            return;
        }
        // JPA tracks the collection that it put there, and fails or deletes everything if that is swapped for another.
        // A getter that hands out a copy or a view shows by not returning the same one twice.
        if (present == null || present != property.read(target) || !refill(present, value)) {
            property.write(target, value);
        }
    }

    private static boolean refill(Object present, @Nullable Object value) {
        try {
            if (present instanceof List<?> list && value instanceof List<?> items && areIdentical(list, items)) {
                return true;
            }
            if (present instanceof Collection<?> && value instanceof Collection<?> items) {
                Collection<Object> collection = Plugins.cast(present);
                collection.clear();
                collection.addAll(items);
                return true;
            }
            if (present instanceof Map<?, ?> && value instanceof Map<?, ?> entries) {
                Map<Object, Object> map = Plugins.cast(present);
                map.clear();
                map.putAll(entries);
                return true;
            }
            return false;
        } catch (UnsupportedOperationException immutable) {
            return false;
        }
    }

    private static boolean areIdentical(List<?> a, List<?> b) {
        return a.size() == b.size() && IntStream.range(0, a.size()).allMatch(i -> a.get(i) == b.get(i));
    }
}
