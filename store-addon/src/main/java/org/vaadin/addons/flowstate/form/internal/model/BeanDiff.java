package org.vaadin.addons.flowstate.form.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** The store's diff, carried on into beans that are versions of one another. */
public record BeanDiff(StoreInstance<?> store, Origins origins) implements Serializable {

    /** The changes between two values at a path, with paths that start there. */
    public List<Change> between(Path at, @Nullable Object before, @Nullable Object after) {
        return between(at, before, after, List.of());
    }

    /** {@code entered} has the originals of the beans that this comparison has gone into. */
    private List<Change> between(Path at, @Nullable Object before, @Nullable Object after, List<Object> entered) {
        if (before == after) {
            return List.of();
        }
        List<Change> found = new ArrayList<>();
        for (Change change : store.diff(at, before, after)) {
            Object old = Lazy.behind(change.before());
            Object now = Lazy.behind(change.after());
            Path path = at.resolve(change.path());
            if (change instanceof Change.Replace && old != null && now != null && isSameReference(path, old, now)) {
                // Another instance of the entity that is referred to is no edit, but what was typed into it is.
                old = origins.original(now);
                if (old == now) {
                    continue;
                }
            }
            if (change instanceof Change.Replace && old != null && now != null && areVersions(path, old, now)) {
                Object original = origins.original(now);
                if (path.size() > 0 && isAbove(path, original, entered)) {
                    // A child's reference back to its parent, whose changes are found where the parent is.
                    continue;
                }
                List<Object> inside =
                        Stream.concat(entered.stream(), Stream.of(original)).toList();
                Shape shape = Shape.of(now.getClass());
                for (Member property : shape.members()) {
                    Object was = property.peek(old);
                    Object is = property.peek(now);
                    if (was == is || Lazy.isUnknown(is) || shape.whyUnwritable(now, property) != null) {
                        continue;
                    }
                    Path.Step step = property.step();
                    Path part = change.path().child(step);
                    Path position = change.position().child(step);
                    for (Change inner : between(path.child(step), was, is, inside)) {
                        found.add(inner.withPaths(part.resolve(inner.path()), position.resolve(inner.position())));
                    }
                }
            } else {
                found.add(change);
            }
        }
        return found;
    }

    private boolean isAbove(Path path, Object original, List<Object> entered) {
        Object root = store.state().peek();
        Stream<Object> holders = Stream.iterate(path, at -> at.size() > 0, Path::parent)
                .flatMap(at -> Stream.ofNullable(Values.peek(root, at.parent())))
                .filter(Shape::isBean)
                .map(origins::original);
        return Stream.concat(entered.stream(), holders).anyMatch(holder -> holder == original);
    }

    private boolean isSameReference(Path path, Object old, Object now) {
        Entities.Row row = Shape.isBean(old) && Shape.isBean(now) ? Entities.rowOf(old) : null;
        if (row == null
                || !row.equals(Entities.rowOf(now))
                || origins.original(old) == origins.original(now)
                || path.size() == 0) {
            return false;
        }
        Path held = path.last() instanceof Path.Property ? path : path.parent();
        Object owner = held.size() == 0 ? null : Values.peek(store.state().peek(), held.parent());
        Member member = owner != null && held.last() instanceof Path.Property(String name)
                ? Shape.of(owner.getClass()).member(name)
                : null;
        return member != null && Entities.isReference(member);
    }

    private boolean areVersions(Path path, Object old, Object now) {
        return old.getClass() == now.getClass()
                && Shape.hasParts(now)
                && (path.size() == 0 || !Shape.isBean(now) || origins.original(old) == origins.original(now));
    }

    /** Whether the change shifts the items of a list that has no keys, so that paths into it lose their meaning. */
    public static boolean shifts(Change change) {
        return !(change instanceof Change.Replace) && change.path().last() instanceof Path.Index;
    }
}
