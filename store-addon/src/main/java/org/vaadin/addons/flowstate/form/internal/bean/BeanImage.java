package org.vaadin.addons.flowstate.form.internal.bean;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/**
 * What some beans and their collections held at one moment. A form shares them with the application, which may change them
 * in place, as every save does.
 */
public final class BeanImage implements Serializable {
    // Both guarded by this.
    private final IdentityHashMap<Object, List<@Nullable Object>> values = new IdentityHashMap<>();
    private final IdentityHashMap<Object, List<@Nullable Object>> keys = new IdentityHashMap<>();

    /** @param holder the bean that it belongs to, unless a record lies between */
    private record Visit(Object value, @Nullable Object holder, int depth) {}

    /** Adds all that is loaded, can be reached from a value or from the originals of its copies, and is not here yet. */
    public synchronized BeanImage add(Object root, Origins origins) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(root, null, 0)));
        for (Visit visit = open.poll(); visit != null; visit = open.poll()) {
            Object value = Lazy.behind(visit.value);
            if (!Lazy.isLoaded(value) || !seen.add(value)) {
                continue;
            }
            Values.requireDepth(visit.depth);
            boolean container = Containers.isContainer(value);
            boolean mutable = !container
                    && (visit.holder == null ? Shape.isBean(value) : Shape.isMutablePart(value, visit.holder));
            List<@Nullable Object> parts = container || mutable ? present(value) : immutableParts(value);
            if ((mutable || (container && visit.holder != null))
                    && values.putIfAbsent(value, parts) == null
                    && value instanceof Map) {
                keys.put(value, Containers.keys(value));
            }
            if (mutable) {
                open.add(new Visit(origins.original(value), visit.holder, 0));
            }
            for (Object part : parts) {
                if (part != null && !Values.isScalar(part)) {
                    open.add(new Visit(
                            part, mutable ? value : container ? visit.holder : null, mutable ? 0 : visit.depth + 1));
                }
            }
        }
        return this;
    }

    private static List<@Nullable Object> immutableParts(Object value) {
        List<@Nullable Object> parts = new ArrayList<>();
        Walk.children(value, (step, part) -> parts.add(part));
        return parts;
    }

    static List<Field> fieldsOf(Object bean) {
        return Shape.of(bean.getClass()).lastingFields();
    }

    /** The items of a container, or the values of a bean's {@linkplain #fieldsOf fields}. */
    static List<@Nullable Object> present(Object value) {
        if (Containers.isContainer(value)) {
            return Containers.items(value);
        }
        List<@Nullable Object> held = new ArrayList<>();
        fieldsOf(value).forEach(field -> held.add(Shape.get(field, value)));
        return held;
    }

    /** As {@link #present}, as they were. */
    synchronized List<@Nullable Object> past(Object value) {
        List<@Nullable Object> known = values.get(value);
        return known == null ? present(value) : new ArrayList<>(known);
    }

    synchronized List<@Nullable Object> pastKeys(Object container) {
        List<@Nullable Object> known = keys.get(container);
        return known == null ? Containers.keys(container) : known;
    }

    public synchronized List<Object> beans() {
        return values.keySet().stream()
                .filter(value -> !Containers.isContainer(value))
                .toList();
    }

    public synchronized boolean has(Object bean) {
        return values.containsKey(bean);
    }

    public synchronized boolean hasChanged() {
        return values.keySet().stream().anyMatch(this::isChanged);
    }

    /** Whether this very bean or container has been changed since. */
    public synchronized boolean isChanged(Object value) {
        List<@Nullable Object> known = values.get(value);
        return known != null
                && (!areAlike(known, present(value))
                        || (value instanceof Map && !pastKeys(value).equals(Containers.keys(value))));
    }

    // Reading a primitive field boxes it anew.
    static boolean areAlike(List<?> a, List<?> b) {
        boolean alike = a.size() == b.size();
        for (int i = 0; alike && i < a.size(); i++) {
            Object part = a.get(i);
            alike = part == b.get(i) || ((Values.isScalar(part) || part instanceof Character) && part.equals(b.get(i)));
        }
        return alike;
    }

    /** Puts back what has been changed since, without any setter. */
    public synchronized void restore() {
        List<Object> changed = values.keySet().stream().filter(this::isChanged).toList();
        for (Object bean : changed) {
            if (!Containers.isContainer(bean)) {
                List<Field> fields = fieldsOf(bean);
                List<@Nullable Object> past = past(bean);
                IntStream.range(0, fields.size()).forEach(i -> Shape.set(fields.get(i), bean, past.get(i)));
            }
        }
        // Second, since a set hashes its beans.
        changed.stream()
                .filter(Containers::isContainer)
                .forEach(container -> Containers.refill(container, pastKeys(container), past(container)));
    }
}
