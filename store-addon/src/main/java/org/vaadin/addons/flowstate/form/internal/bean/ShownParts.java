package org.vaadin.addons.flowstate.form.internal.bean;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/** Loads in one instance of an entity what is loaded in another, since the form will show it when its session has ended. */
public final class ShownParts {
    private final Map<Entities.Row, Object> known;
    private final Set<Method> getters;

    /** Make it before the form writes to the entity, which links the form's new children to that. */
    public ShownParts(@Nullable Object shown) {
        known = byRow(shown);
        getters = loadedIn(shown);
    }

    /**
     * Loads nothing if the value's persistence context is closed.
     *
     * @param anew whether to load the entities that are referred to even if the form has them already
     */
    public void load(@Nullable Object value, boolean anew) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(owners(value));
        for (Object owner = open.poll(); owner != null; owner = open.poll()) {
            Object twin = known.get(Entities.rowOf(owner));
            for (Member member : seen.add(owner) ? Shape.of(owner.getClass()).members() : List.<Member>of()) {
                // A row that is new to the form will be shown as the others of its class are.
                boolean wanted = owner.getClass().isInstance(twin)
                        ? Lazy.isLoaded(member.peek(requireNonNull(twin)))
                        : getters.contains(member.getter());
                Object part = wanted ? fetched(owner, member) : null;
                if (part == null) {
                    continue;
                }
                if (!Entities.isReference(member)) {
                    open.addAll(Lazy.tryLoad(part) ? owners(part) : List.of());
                } else if (anew || !Shape.isBean(part) || !known.containsKey(Entities.rowOf(part))) {
                    Lazy.tryLoad(part);
                }
            }
        }
    }

    /** In an enhanced class, a lazy property may have neither a value nor a proxy until its getter is called. */
    private static @Nullable Object fetched(Object owner, Member member) {
        Object part = member.peek(owner);
        return Lazy.isUnknown(part) ? Lazy.<@Nullable Object>ifLoaded(() -> member.read(owner), null) : part;
    }

    /** A property that is null counts as loaded, since a field may be showing that. */
    private static Set<Method> loadedIn(@Nullable Object shown) {
        Set<Method> getters = new HashSet<>();
        Walk.visit(shown, (path, owner) -> {
            if (!Containers.isContainer(owner)) {
                Shape.of(owner.getClass()).members().stream()
                        .filter(member -> !getters.contains(member.getter()) && Lazy.isLoaded(member.peek(owner)))
                        .forEach(member -> getters.add(member.getter()));
            }
        });
        return getters;
    }

    /** The value or its items, as far as they are loaded and have properties. */
    private static List<Object> owners(@Nullable Object value) {
        Stream<@Nullable Object> all =
                value != null && Containers.isContainer(value) ? Containers.items(value).stream() : Stream.of(value);
        return all.filter(item -> Lazy.isLoaded(item) && Shape.hasParts(item))
                .map(item -> Lazy.behind(requireNonNull(item)))
                .toList();
    }

    /** The entities that are loaded in a value. Of two for one row it has the nearer. */
    public static Map<Entities.Row, Object> byRow(@Nullable Object value) {
        Map<Entities.Row, Object> rows = new HashMap<>();
        Walk.visit(value, (path, part) -> {
            Entities.Row row = Shape.isBean(part) ? Entities.rowOf(part) : null;
            if (row != null) {
                rows.putIfAbsent(row, part);
            }
        });
        return rows;
    }
}
