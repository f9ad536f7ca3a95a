package org.vaadin.addons.flowstate.state.internal.value;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * Decides whether one value can stand for another. A write of such a value is dropped, so in doubt they differ: waking a
 * reader needlessly does no harm.
 */
public final class Comparison {
    private static final int DEEPEST_BEANS = 100;

    // Each bean is looked into once, however many associations lead to it.
    private @Nullable IdentityHashMap<Object, Object> visited;
    private int depth;
    private int nesting;
    private boolean byLooks;

    /**
     * Whether two loads of one row hold the same data, as far as that is loaded. Unlike {@link #same}, it looks into beans
     * that have no {@code equals}, and one object that may have been mutated is not the same as itself.
     */
    public static boolean looksSame(Object a, Object b) {
        Comparison comparison = new Comparison();
        comparison.byLooks = true;
        return (a != b || a instanceof Record || Values.isScalar(a)) && comparison.same(a, b);
    }

    boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == b || a == null || b == null) {
            return a == b;
        }
        if (Values.isScalar(a)) {
            return a.equals(b);
        }
        if (!Lazy.isLoaded(a) || !Lazy.isLoaded(b)) {
            return byLooks && !Lazy.isLoaded(a) && !Lazy.isLoaded(b) && Objects.equals(rowOf(a), rowOf(b));
        }
        Values.requireDepth(++nesting);
        try {
            return Lazy.behind(a) == Lazy.behind(b) || sameContents(Lazy.behind(a), Lazy.behind(b));
        } finally {
            nesting--;
        }
    }

    private static @Nullable Object rowOf(Object unloaded) {
        return Containers.isContainer(unloaded) ? null : Entities.rowOf(unloaded);
    }

    private boolean sameContents(Object a, Object b) {
        if (a instanceof List<?> first && b instanceof List<?> second) {
            return sameItems(first, second);
        }
        if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
            return sameEntries(first, second) && !isReordered(first, second);
        }
        if (a instanceof Set<?> first && b instanceof Set<?> second) {
            return sameElements(first, second);
        }
        if (a instanceof Optional<?> first && b instanceof Optional<?> second) {
            return same(first.orElse(null), second.orElse(null));
        }
        Shape shape = Shape.of(a.getClass());
        if (shape.isComposite() || Shape.hasParts(b)) {
            return a.getClass() == b.getClass()
                    && (a instanceof Record ? sameComponents(shape, a, b) : sameBean(shape, a, b));
        }
        return Objects.deepEquals(a, b);
    }

    /** Of two maps with the same keys: whether someone has put them in another order on purpose. */
    static boolean isReordered(Map<?, ?> a, Map<?, ?> b) {
        return areOrdered(a, b)
                && !Arrays.equals(a.keySet().toArray(), b.keySet().toArray());
    }

    /** Whether a difference in the order of two maps means something. */
    public static boolean areOrdered(Object a, Object b) {
        return (a instanceof SequencedMap && (b instanceof SequencedMap || b instanceof Entries))
                || (a instanceof Entries && b instanceof SequencedMap);
    }

    // By fields, so that a version without a getter counts, and never by equals: that of an entity often goes by its id
    // alone, and a generated one loads what is lazy, and does not end if two beans refer to each other.
    private boolean sameBean(Shape shape, Object a, Object b) {
        if (visited == null) {
            visited = new IdentityHashMap<>();
        }
        Object partner = visited.putIfAbsent(a, b);
        if (partner != null) {
            return partner == b;
        }
        boolean same = ++depth <= DEEPEST_BEANS
                && (byLooks
                        ? shape.isSelfContained()
                        : shape.hasOwnEquals() && (shape.isSelfContained() || a.equals(b)));
        for (Field field : shape.lastingFields()) {
            same = same && field.trySetAccessible() && same(Shape.get(field, a), Shape.get(field, b));
        }
        depth--;
        if (!shape.isMutable()) {
            // It is in no cycle of its own, and may be shared by many places that each have another partner.
            visited.remove(a);
        }
        return same;
    }

    private boolean sameComponents(Shape shape, Object a, Object b) {
        for (Member member : shape.members()) {
            if (!same(member.read(a), member.read(b))) {
                return false;
            }
        }
        return true;
    }

    private boolean sameItems(List<?> a, List<?> b) {
        return a.size() == b.size()
                && !differAt(a, b, Rows.lastEdit(b))
                && !differAt(a, b, Rows.lastEdit(a))
                && sameInOrder(a, b);
    }

    private boolean differAt(List<?> a, List<?> b, int index) {
        return index >= 0 && index < a.size() && !same(a.get(index), b.get(index));
    }

    private boolean sameInOrder(Collection<?> a, Collection<?> b) {
        Iterator<?> others = b.iterator();
        for (Object item : a) {
            if (!same(item, others.next())) {
                return false;
            }
        }
        return true;
    }

    private boolean sameElements(Set<?> a, Set<?> b) {
        if (a.size() != b.size()) {
            return false;
        }
        // Beans are not asked for their hash codes either.
        if ((a instanceof SequencedSet && b instanceof SequencedSet)
                || b.stream().anyMatch(Shape::isBean)
                || a.stream().anyMatch(Shape::isBean)) {
            return sameInOrder(a, b);
        }
        Map<@Nullable Object, @Nullable Object> twins = HashMap.newHashMap(b.size());
        b.forEach(element -> twins.put(element, element));
        return a.stream().allMatch(element -> twins.containsKey(element) && same(element, twins.get(element)));
    }

    private boolean sameEntries(Map<?, ?> a, Map<?, ?> b) {
        if (a.size() != b.size()) {
            return false;
        }
        Object likely = b instanceof Entries entries ? entries.lastEdit() : null;
        if (likely != null && !same(a.get(likely), b.get(likely))) {
            return false;
        }
        for (Map.Entry<?, ?> entry : a.entrySet()) {
            if (!b.containsKey(entry.getKey()) || !same(entry.getValue(), b.get(entry.getKey()))) {
                return false;
            }
        }
        return true;
    }
}
