package org.vaadin.addons.flowstate.state.internal.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Reads and compares the plain values that state is made of. */
public final class Values {

    /** Stands for "nothing there", where null is a value like any other. */
    public static final Object ABSENT = new Object();

    private Values() {}

    // Types are checked where links are made; the engine below them works on Object.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    public static <T extends @Nullable Object> T cast(@Nullable Object value) {
        return (T) value;
    }

    public static @Nullable Object orNull(@Nullable Object value) {
        return value == ABSENT ? null : value;
    }

    /** One step down, or {@link #ABSENT}. */
    public static @Nullable Object child(@Nullable Object parent, Path.Step step, @Nullable Keying keying) {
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

    public static boolean isScalar(@Nullable Object value) {
        return value instanceof String || value instanceof Number || value instanceof Boolean;
    }

    /** Whether the one can stand for the other, so that writing it changes nothing. */
    public static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == b || a == null || b == null) {
            return a == b;
        }
        return isScalar(a) ? a.equals(b) : new Comparison().same(a, b);
    }
}
