package org.vaadin.addons.flowstate.state;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and compares the plain values that state is made of. */
final class Values {

    /** Stands for "nothing there", where null is a value like any other. */
    static final Object ABSENT = new Object();

    private Values() {}

    // Types are checked where links are made; the engine below them works on Object.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    static <T extends @Nullable Object> T cast(@Nullable Object value) {
        return (T) value;
    }

    static @Nullable Object orNull(@Nullable Object value) {
        return value == ABSENT ? null : value;
    }

    /** One step down, or {@link #ABSENT}. */
    static @Nullable Object child(@Nullable Object parent, Path.Step step, @Nullable Keying keying) {
        if (parent == null || parent == ABSENT) {
            return ABSENT;
        }
        if (step instanceof Path.Property property) {
            Shape.Member member = Shape.of(parent.getClass()).member(property.name());
            return member == null ? ABSENT : member.read(parent);
        }
        if (step instanceof Path.Entry entry) {
            return parent instanceof Map<?, ?> map && map.containsKey(entry.key()) ? map.get(entry.key()) : ABSENT;
        }
        if (!(parent instanceof List<?> list)) {
            return ABSENT;
        }
        int index = indexOf(list, step, keying);
        return index < 0 ? ABSENT : list.get(index);
    }

    /** The index that an Index or Key step leads to, or -1. */
    static int indexOf(List<?> list, Path.Step step, @Nullable Keying keying) {
        if (step instanceof Path.Index(int index)) {
            return index >= 0 && index < list.size() ? index : -1;
        }
        return step instanceof Path.Key(Object key) && keying != null ? Rows.indexOf(list, keying, key) : -1;
    }

    /** Whether a reader of the one has no need to hear of the other. */
    static boolean same(@Nullable Object a, @Nullable Object b) {
        return a == b || same(a, b, null);
    }

    /** Two beans that are being compared further up, so that a cycle between entities ends. */
    private record Visit(Object a, Object b, @Nullable Visit outer) {}

    private static boolean same(@Nullable Object a, @Nullable Object b, @Nullable Visit visit) {
        if (a == b) {
            return true;
        }
        if (a == null || b == null) {
            return false;
        }
        if (a instanceof String || a instanceof Number || a instanceof Boolean) {
            return a.equals(b);
        }
        if (a instanceof List<?> first && b instanceof List<?> second) {
            return sameItems(first, second, visit);
        }
        if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
            return sameEntries(first, second, visit);
        }
        if (a.getClass() != b.getClass()) {
            return a.equals(b);
        }
        Shape shape = Shape.of(a.getClass());
        if (shape instanceof BeanShape bean) {
            return bean.isBean() ? sameBean(bean, a, b, visit) : Objects.deepEquals(a, b);
        }
        return sameMembers(shape, a, b, visit);
    }

    // Entities are often equal by id alone, so equal beans may still differ.
    private static boolean sameBean(Shape shape, Object a, Object b, @Nullable Visit visit) {
        for (Visit outer = visit; outer != null; outer = outer.outer()) {
            if (outer.a() == a && outer.b() == b) {
                return true;
            }
        }
        try {
            return a.equals(b) && sameMembers(shape, a, b, new Visit(a, b, visit));
        } catch (RuntimeException e) {
            // A lazy association of a detached entity cannot be read. Waking a reader needlessly does no harm.
            return false;
        }
    }

    private static boolean sameMembers(Shape shape, Object a, Object b, @Nullable Visit visit) {
        for (Shape.Member member : shape.members()) {
            if (!same(member.read(a), member.read(b), visit)) {
                return false;
            }
        }
        return true;
    }

    private static boolean sameItems(List<?> a, List<?> b, @Nullable Visit visit) {
        if (a.size() != b.size()) {
            return false;
        }
        int likely = Math.max(Rows.lastEdit(a), Rows.lastEdit(b));
        if (likely >= 0 && (differAt(a, b, Rows.lastEdit(a), visit) || differAt(a, b, Rows.lastEdit(b), visit))) {
            return false;
        }
        Iterator<?> others = b.iterator();
        for (Object item : a) {
            if (!same(item, others.next(), visit)) {
                return false;
            }
        }
        return true;
    }

    private static boolean differAt(List<?> a, List<?> b, int index, @Nullable Visit visit) {
        return index >= 0 && index < a.size() && !same(a.get(index), b.get(index), visit);
    }

    private static boolean sameEntries(Map<?, ?> a, Map<?, ?> b, @Nullable Visit visit) {
        if (a.size() != b.size()) {
            return false;
        }
        Object likely = b instanceof Entries entries ? entries.lastEdit() : null;
        if (likely != null && !same(a.get(likely), b.get(likely), visit)) {
            return false;
        }
        for (Map.Entry<?, ?> entry : a.entrySet()) {
            if (!b.containsKey(entry.getKey()) || !same(entry.getValue(), b.get(entry.getKey()), visit)) {
                return false;
            }
        }
        return true;
    }
}
