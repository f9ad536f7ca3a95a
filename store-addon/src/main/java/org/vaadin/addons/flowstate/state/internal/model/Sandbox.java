package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyChangeSupport;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a bean's own code on clones of all that it can reach, so that it changes and loads nothing of the application's.
 * What is not loaded is blank in there.
 */
final class Sandbox {
    private static final int DEEPEST = 100;

    private final IdentityHashMap<Object, Object> clones = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Object> sources = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Object> returned = new IdentityHashMap<>();
    private final Deque<Object> unfilled = new ArrayDeque<>();
    private final Shape.Site site;
    private final Object bean;
    private boolean incomplete;
    private int depth;

    private Sandbox(Object bean, Shape.Site site) {
        this.bean = bean;
        this.site = site;
    }

    /** A getter's value; {@link Lazy#UNKNOWN} if it needs what is not loaded. */
    static @Nullable Object read(Object bean, Member member) {
        Sandbox box = new Sandbox(bean, member::name);
        try {
            return box.back(member.read(requireNonNull(box.enter(bean))), false);
        } catch (NullPointerException | NotLoaded e) {
            if (box.incomplete) {
                return Lazy.UNKNOWN;
            }
            throw e;
        }
    }

    /**
     * Gives a bean, which nobody else has yet, what a setter makes of it. An object that the setter changed on its behalf
     * is replaced by a changed copy. Objects that it only refers to stay as they are.
     */
    static void write(Object bean, Member member, @Nullable Object value, Shape.Site site) {
        Sandbox box = new Sandbox(bean, site);
        Object clone;
        try {
            clone = requireNonNull(box.enter(bean));
            member.write(clone, box.enter(value));
        } catch (NullPointerException | NotLoaded e) {
            if (!box.incomplete) {
                throw e;
            }
            if (member.field() == null) {
                throw Lazy.notLoaded("what the setter of " + site.describe() + "." + member.name() + " needs", e);
            }
            member.writeField(bean, value);
            return;
        }
        Shape shape = Shape.of(bean.getClass());
        box.returned.put(clone, bean);
        Map<Field, @Nullable Object> after = new HashMap<>();
        for (Field field : shape.fields()) {
            boolean referred = field.equals(member.field()) || shape.isReference(field);
            after.put(field, box.back(Shape.get(field, clone), !referred));
        }
        after.forEach((field, held) -> Shape.set(field, bean, held));
    }

    // In a loop, since beans may form a chain of any length.
    private @Nullable Object enter(@Nullable Object value) {
        Object clone = cloneOf(value);
        List<Runnable> last = new ArrayList<>();
        for (Object source = unfilled.poll(); source != null; source = unfilled.poll()) {
            Object target = requireNonNull(clones.get(source));
            if (Containers.isContainer(source)) {
                List<@Nullable Object> items = Containers.items(source);
                items.replaceAll(this::cloneOf);
                List<@Nullable Object> keys = Containers.keys(source);
                // A set asks its elements for their hash codes, which need their fields.
                last.add(() -> Containers.refill(target, keys, items));
            } else {
                for (Field field : Shape.of(source.getClass()).fields()) {
                    Object held = Shape.get(field, source);
                    Object own = cloneOf(held);
                    boolean fits = own == held || field.getType().isInstance(own);
                    Shape.set(field, target, fits ? own : held);
                }
            }
        }
        last.reversed().forEach(Runnable::run);
        return clone;
    }

    private @Nullable Object cloneOf(@Nullable Object given) {
        Object value = Lazy.behind(given);
        if (value == null) {
            return null;
        }
        Object clone = clones.get(value);
        if (clone == null) {
            clone = Lazy.isLoaded(value) ? emptyCloneOf(value) : standInFor(value);
            if (clone != value) {
                clones.put(value, clone);
                sources.put(clone, given);
            }
        }
        return clone;
    }

    private Object emptyCloneOf(Object value) {
        if (Containers.isContainer(value)) {
            unfilled.add(value);
            return Containers.like(value, List.of(), List.of());
        }
        if (value == bean || Shape.isMutablePart(value, bean)) {
            unfilled.add(value);
            return Shape.of(value.getClass()).allocate();
        }
        return value instanceof PropertyChangeSupport ? new PropertyChangeSupport(bean) : copyOfLeaf(value);
    }

    @SuppressWarnings({"JavaUtilDate", "UnnecessaryStringBuilder"}) // The user's declaration chooses the class.
    private static Object copyOfLeaf(Object value) {
        if (value.getClass().isArray()) {
            Object copy = Array.newInstance(value.getClass().getComponentType(), Array.getLength(value));
            System.arraycopy(value, 0, copy, 0, Array.getLength(value));
            return copy;
        }
        return switch (value) {
            case Date date -> date.clone();
            case Calendar calendar -> calendar.clone();
            case BitSet bits -> bits.clone();
            case StringBuilder text -> new StringBuilder(text);
            case AtomicInteger number -> new AtomicInteger(number.get());
            case AtomicLong number -> new AtomicLong(number.get());
            default -> value;
        };
    }

    private Object standInFor(Object unloaded) {
        incomplete = true;
        if (Containers.isContainer(unloaded)) {
            return Proxy.newProxyInstance(
                    Sandbox.class.getClassLoader(),
                    Stream.of(List.class, Set.class, SortedSet.class, Map.class, SortedMap.class, Collection.class)
                            .filter(type -> type.isInstance(unloaded))
                            .toArray(Class<?>[]::new),
                    (proxy, method, arguments) -> {
                        throw new NotLoaded();
                    });
        }
        if (Modifier.isAbstract(Lazy.classOf(unloaded).getModifiers())) {
            throw new NotLoaded();
        }
        return Shape.of(Lazy.classOf(unloaded)).allocate();
    }

    /** The application's own object for a clone, or a copy of that if the clone was changed and {@code keepChanges}. */
    private @Nullable Object back(@Nullable Object value, boolean keepChanges) {
        if (value == null || returned.containsKey(value)) {
            return returned.get(value);
        }
        Object source = sources.get(value);
        if (source != null && (!Lazy.isLoaded(source) || depth > DEEPEST || value instanceof PropertyChangeSupport)) {
            return source;
        }
        returned.put(value, source == null ? value : source);
        depth++;
        Object result = Containers.isContainer(value)
                ? container(value, source, keepChanges)
                : Shape.isMutablePart(value, bean)
                        ? object(value, source, keepChanges)
                        : source != null && Objects.deepEquals(source, value) ? source : value;
        depth--;
        returned.put(value, result);
        return result;
    }

    private Object container(Object clone, @Nullable Object source, boolean keepChanges) {
        List<@Nullable Object> items = Containers.items(clone);
        items.replaceAll(item -> back(item, keepChanges));
        List<@Nullable Object> keys = Containers.keys(clone);
        if (source != null
                && Containers.areIdentical(items, Containers.items(source))
                && keys.equals(Containers.keys(source))) {
            return source;
        }
        return Containers.areIdentical(items, Containers.items(clone)) ? clone : Containers.like(clone, keys, items);
    }

    private Object object(Object clone, @Nullable Object source, boolean keepChanges) {
        Shape shape = Shape.of(clone.getClass());
        if (source == null) {
            // The setter made it.
            shape.fields().forEach(field -> Shape.set(field, clone, back(Shape.get(field, clone), false)));
            return clone;
        }
        Object original = Lazy.behind(source);
        Object copy = null;
        for (Field field : shape.fields()) {
            Object now = Shape.get(field, clone);
            Object before = Shape.get(field, original);
            // Even what is only referred to shows a plain value that it was given, such as its place in a list.
            boolean plain = isPlain(now) && isPlain(before);
            now = plain ? now : keepChanges && !shape.isReference(field) ? back(now, true) : before;
            if (plain ? !Objects.equals(now, before) : now != before) {
                copy = copy == null ? shape.duplicate(original) : copy;
                Shape.set(field, copy, now);
            }
        }
        if (copy != null) {
            site.copied(original, copy, Set.of());
        }
        return copy == null ? source : copy;
    }

    private static boolean isPlain(@Nullable Object value) {
        return value == null
                || value instanceof Number
                || value instanceof String
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Enum;
    }

    private static final class NotLoaded extends IllegalStateException {}
}
