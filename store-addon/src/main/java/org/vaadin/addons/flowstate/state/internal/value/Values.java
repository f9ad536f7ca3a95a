package org.vaadin.addons.flowstate.state.internal.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Reads and compares the plain values that state is made of. */
public final class Values {

    /** Stands for "nothing there", where null is a value like any other. */
    public static final Object ABSENT = new Object();

    private static final int DEEPEST = 1000;

    private Values() {}

    /** Refuses a value that code which recurses could not get to the bottom of. */
    public static void requireDepth(int depth) {
        if (depth > DEEPEST) {
            throw new IllegalArgumentException(
                    "Cannot take a value that nests more than " + DEEPEST + " deep. Keep a long chain in a list.");
        }
    }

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
            Object owner = parent instanceof Record || !Lazy.tryLoad(parent) ? parent : Lazy.behind(parent);
            Member member = Shape.of(owner instanceof Record ? owner.getClass() : Lazy.classOf(owner))
                    .member(property.name());
            return member == null ? ABSENT : member.read(owner);
        }
        if (step instanceof Path.Entry entry) {
            return parent instanceof Map<?, ?> map && map.containsKey(entry.key()) ? map.get(entry.key()) : ABSENT;
        }
        List<?> list = Rows.view(parent);
        if (list == null) {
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

    /** As {@link Path#read}, for code that must load nothing. Stops at what is not {@linkplain Lazy#isLoaded loaded}. */
    public static @Nullable Object peek(@Nullable Object root, Path path) {
        Object parent = path.size() == 0 ? root : peek(root, path.parent());
        if (path.size() == 0 || parent == null || !Lazy.isLoaded(parent)) {
            return Lazy.behind(parent);
        }
        if (path.last() instanceof Path.Property(String name)) {
            Member member = Shape.of(parent.getClass()).member(name);
            return member == null ? null : Lazy.behind(member.peek(parent));
        }
        return Lazy.behind(orNull(child(parent, path.last(), Paths.keying(path))));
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
