package org.vaadin.addons.flowstate.state.internal.value;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * Carries a new value from its place up to a new root. Constructors and setters on the way may adjust what they are
 * given, so the list of changes is corrected to what was really stored.
 */
public final class Rebuild {
    private Rebuild() {}

    public static @Nullable Object root(Place place, @Nullable Object value, List<Change> changes) {
        boolean needed = !changes.isEmpty();
        Place top = place;
        for (Place at = place; at != null; at = at.parent()) {
            needed |= at.isDefaulted();
            top = at;
        }
        if (!needed) {
            return top.value();
        }
        Object built = value;
        for (Place at = place; ; at = requireNonNull(at.parent())) {
            if (at.isDefaulted()) {
                storeDefault(at, built, changes);
            }
            if (at.parent() == null) {
                return changes.isEmpty() ? top.stored() : built;
            }
            built = into(at.parent(), at, built, changes);
        }
    }

    private static void storeDefault(Place place, @Nullable Object value, List<Change> changes) {
        changes.clear();
        if (place.stored() == Values.ABSENT) {
            changes.add(Diff.insertion(
                    requireNonNull(place.parent()), place.position().last(), value));
        } else {
            Diff.between(place, place.stored(), value, changes);
        }
    }

    private static Object into(Place parent, Place place, @Nullable Object value, List<Change> changes) {
        Object owner = requireNonNull(parent.value());
        Path.Step step = place.position().last();
        if (step instanceof Path.Property property) {
            return property(parent, place, property.name(), value, changes);
        }
        if (step instanceof Path.Entry entry) {
            return Entries.of((Map<?, ?>) owner).with(entry.key(), value);
        }
        int index = ((Path.Index) step).index();
        Keying keying = parent.keying(value);
        Object row = keying == null ? value : keying.asRow(value, place.stored());
        if (keying == null || Objects.equals(keying.of(place.stored()), keying.of(row))) {
            return Rows.of((Collection<?>) owner).with(index, row);
        }
        if (place.byKey()) {
            throw new IllegalArgumentException("Cannot write " + place.describe() + ": it would change the item's "
                    + keying.label() + ". Replace the item by position, with at(index).set(...).");
        }
        changes.clear();
        ListEdit edit = new ListEdit(parent, changes);
        edit.remove(index);
        edit.insert(index, value);
        return edit.result();
    }

    private static Object property(
            Place parent, Place place, String name, @Nullable Object value, List<Change> changes) {
        Object owner = requireNonNull(parent.value());
        Shape shape = Shape.of(owner.getClass());
        Object copy = parent.copy(owner, Collections.singletonMap(name, value));
        Object stored = requireNonNull(shape.member(name)).read(copy);
        if (!kept(value, value instanceof List && stored instanceof Set ? Rows.view(stored) : stored)) {
            changes.clear();
            Diff.between(place, place.stored(), stored, changes);
        }
        Diff.members(parent, shape, owner, copy, name, changes);
        return copy;
    }

    private static boolean kept(@Nullable Object given, @Nullable Object stored) {
        boolean same = Values.same(given, stored);
        if (same && given != stored && given instanceof Rows rows && stored instanceof List<?> copy) {
            rows.standFor(copy);
        }
        return same;
    }
}
