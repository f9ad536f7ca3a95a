package org.vaadin.addons.flowstate.state.internal.value;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.RecordShape;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Finds the smallest changes between two values. Parts that they share are skipped without being looked into. */
public final class Diff {
    private Diff() {}

    public static void between(Place place, @Nullable Object before, @Nullable Object after, List<Change> changes) {
        if (before == after) {
            return;
        }
        Values.requireDepth(place.path().size());
        if (before instanceof Collection<?> first
                && after instanceof Collection<?> second
                && !(Lazy.isLoaded(first) && Lazy.isLoaded(second))) {
            replacement(place, before, after, changes);
        } else if (before instanceof List<?> first && after instanceof List<?> second) {
            ListDiff.between(place, first, second, changes);
        } else if (before instanceof Collection<?> first
                && after instanceof Collection<?> second
                && isKeyedSet(place, first, second)) {
            ListDiff.between(place, Rows.of(first), Rows.of(second), changes);
        } else if (before instanceof Map<?, ?> first
                && after instanceof Map<?, ?> second
                && Lazy.isLoaded(first)
                && Lazy.isLoaded(second)) {
            entries(place, first, second, changes);
        } else if (before instanceof Record
                && after != null
                && before.getClass() == after.getClass()
                && Shape.of(before.getClass()) instanceof RecordShape shape) {
            members(place, shape, before, after, null, changes);
        } else if (isAnotherEntity(place, after) || !Values.same(before, after)) {
            // Beans end here too: another entity is another entity, and its associations are not ours to load.
            replacement(place, before, after, changes);
        }
    }

    private static void replacement(
            Place place, @Nullable Object before, @Nullable Object after, List<Change> changes) {
        Schema.verify(place.withDefault(after));
        changes.add(new Change.Replace(place.path(), place.position(), before, after));
    }

    private static boolean isKeyedSet(Place place, Collection<?> before, Collection<?> after) {
        return (before instanceof Set || after instanceof Set) && place.keying(null) != null;
    }

    /** A form has to hold the very entity that it will save to, even if that is equal to the one it had. */
    private static boolean isAnotherEntity(Place place, @Nullable Object value) {
        Origins origins = place.parent() == null ? place.origins() : null;
        return origins != null && origins.isOwnValue() && Shape.isBean(value);
    }

    /** Compares two records, or a bean and its copy, property by property. */
    public static void members(
            Place place, Shape shape, Object before, Object after, @Nullable String except, List<Change> changes) {
        for (Member member : shape.members()) {
            if (!member.step().name().equals(except)) {
                child(place, member.step(), member.peek(before), member.peek(after), changes);
            }
        }
    }

    public static void child(
            Place parent, Path.Step step, @Nullable Object before, @Nullable Object after, List<Change> changes) {
        if (before != after && !(before instanceof Number && before.equals(after))) {
            between(parent.child(step, after), before, after, changes);
        }
    }

    private static void entries(Place place, Map<?, ?> before, Map<?, ?> after, List<Change> changes) {
        int known = changes.size();
        before.forEach((key, value) -> {
            if (!after.containsKey(key)) {
                changes.add(removal(place, new Path.Entry(key), value));
            }
        });
        after.forEach((key, value) -> entry(place, before, key, value, changes));
        if (changes.size() == known && Comparison.isReordered(before, after)) {
            changes.add(new Change.Replace(place.path(), place.position(), before, after));
        }
    }

    public static void entry(Place place, Map<?, ?> before, Object key, @Nullable Object value, List<Change> changes) {
        if (before.containsKey(key)) {
            child(place, new Path.Entry(key), before.get(key), value, changes);
        } else {
            changes.add(insertion(place, new Path.Entry(key), value));
        }
    }

    public static Change insertion(Place parent, Path.Step step, @Nullable Object value) {
        Place place = parent.child(step, value);
        Schema.verify(place);
        return new Change.Insert(place.path(), place.position(), value);
    }

    public static Change removal(Place parent, Path.Step step, @Nullable Object value) {
        Place place = parent.child(step, value);
        return new Change.Remove(place.path(), place.position(), value);
    }

    static Change move(Place list, int from, int to, @Nullable Object item) {
        Place place = list.child(new Path.Index(to), item);
        return new Change.Move(place.path(), place.position(), from, item);
    }
}
