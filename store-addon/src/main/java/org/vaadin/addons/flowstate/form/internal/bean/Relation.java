package org.vaadin.addons.flowstate.form.internal.bean;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Enhanced;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * One property of a bean that holds other beans, and the way back from those. JPA stores only the side that is not
 * {@code mappedBy}, so an edit of the other side is carried over to it.
 *
 * @param mine the form's version of the parent
 */
record Relation(Object parent, Object mine, Member member, Origins origins) {
    /** Gives the property's collection or map these contents. */
    void fill(Object model, List<?> keys, List<?> items) {
        Field field = member.field();
        Object held = field == null ? member.read(parent) : Shape.get(field, parent);
        boolean open = held != null && Lazy.tryLoad(held);
        Set<@Nullable Object> gone = Collections.newSetFromMap(new IdentityHashMap<>());
        if (open) {
            Containers.items(requireNonNull(held)).forEach(item -> gone.add(Lazy.behind(item)));
        }
        for (Object item : items) {
            if (!gone.remove(Lazy.behind(item))) {
                link(item);
            }
        }
        Object value = member.fit(origins, parent, BeanWriter.container(model, keys, items));
        if (member.setter() != null && (!member.plainSetter() || field == null)) {
            member.write(parent, value);
            Object now = field == null ? held : Shape.get(field, parent);
            // Hibernate fails, or deletes everything, if the collection that it tracks is swapped for another.
            if (open && held != null && now != null && now != held && Lazy.isTracked(held)) {
                Containers.refill(held, Containers.keys(now), Containers.items(now));
                member.writeField(parent, held);
            }
        } else if (held == null || !open || !(holds(held, items) || Containers.refill(held, keys, items))) {
            member.write(parent, value);
        }
        gone.forEach(this::unlink);
    }

    // A set is filled again all the same, since an edit may have changed an element's hash code.
    private static boolean holds(Object held, List<?> items) {
        return held instanceof List<?> list && Containers.areIdentical(Containers.items(list), items);
    }

    void replace(@Nullable Object before, @Nullable Object after) {
        unlink(before);
        link(after);
    }

    /** By field, since a setter for the way back often adds the child to the parent once more. */
    void link(@Nullable Object given) {
        if (given == null || !Shape.isBean(given)) {
            return;
        }
        Field owner = owner(given);
        Object child = owner == null ? Lazy.behind(given) : Lazy.load(given, this::describe);
        Collection<Object> others = owner == null ? null : others(child, owner);
        if (others != null) {
            if (others.stream().noneMatch(this::isParent)) {
                others.add(parent);
            }
        } else if (owner != null) {
            point(owner, child, parent);
        } else if (!Entities.isReference(member) && Lazy.isLoaded(child)) {
            for (Field field : BeanImage.fieldsOf(child)) {
                if (field.getType().isInstance(parent) && isParent(Shape.get(field, child))) {
                    Shape.set(field, child, parent);
                }
            }
        }
    }

    private void unlink(@Nullable Object given) {
        Entities.OwningSide side = Entities.ownerOf(member);
        Field owner = given == null || side == null || (side.removesOrphans() && Entities.rowOf(given) != null)
                ? null
                : owner(given);
        if (owner == null) {
            return;
        }
        Object child = requireNonNull(Lazy.load(given, this::describe));
        Collection<Object> others = others(child, owner);
        if (others != null) {
            others.removeIf(this::isParent);
        } else if (isParent(Shape.get(owner, child))) {
            point(owner, child, null);
        }
    }

    private static void point(Field owner, Object child, @Nullable Object to) {
        Shape.set(owner, child, to);
        Enhanced.changed(child, owner.getName());
    }

    /** The child's property that JPA stores the relation by, which need not have a getter. */
    private @Nullable Field owner(Object child) {
        Entities.OwningSide side = Entities.ownerOf(member);
        return side == null
                ? null
                : Shape.of(Lazy.classOf(child)).fields().stream()
                        .filter(field -> field.getName().equals(side.property()))
                        .findFirst()
                        .orElse(null);
    }

    /** Null unless the relation is many to many. */
    private @Nullable Collection<Object> others(Object child, Field owner) {
        Object held = Shape.get(owner, child);
        return held instanceof Collection
                ? Values.cast(Lazy.load(held, () -> owner.getName() + " of the " + describe()))
                : null;
    }

    private boolean isParent(@Nullable Object value) {
        if (value == null || !Shape.isBean(value)) {
            return false;
        }
        Entities.Row row = Entities.rowOf(value);
        return Lazy.behind(value) == parent
                || origins.original(value) == origins.original(mine)
                || (row != null && row.equals(Entities.rowOf(parent)));
    }

    private String describe() {
        return member.name() + " of " + parent.getClass().getSimpleName();
    }
}
