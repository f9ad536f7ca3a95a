package org.vaadin.addons.flowstate.state.internal.value;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * A part of one version of the state, with the way back to the root.
 *
 * @param path names list items by key where their list has one
 * @param position names them by index
 * @param value what a write here starts from
 * @param stored what the parent really holds; differs from {@code value} where a default stands in, and is {@link
 *     Values#ABSENT} for a missing map entry
 * @param byKey whether a keyed link led here, which must find the same key after the write
 */
public record Place(
        String store,
        @Nullable Place parent,
        Path path,
        Path position,
        @Nullable Schema schema,
        @Nullable Object value,
        @Nullable Object stored,
        boolean byKey)
        implements Shape.Site {

    public static Place top(String store, @Nullable Schema schema, @Nullable Object value) {
        return top(store, Path.root(), schema, value);
    }

    public static Place top(String store, Path root, @Nullable Schema schema, @Nullable Object value) {
        return new Place(store, null, root, root, schema, value, value, false);
    }

    /** The place one Property, Entry or Index step down, which holds {@code child}. */
    public Place child(Path.Step step, @Nullable Object child) {
        return child(step, child, false);
    }

    Place child(Path.Step step, @Nullable Object child, boolean reachedByKey) {
        Path byIndex = position.child(step);
        Keying keying = step instanceof Path.Index ? keying(child) : null;
        Object key = keying == null ? null : keying.of(child);
        Path named = key != null
                ? Paths.child(path, new Path.Key(key), keying)
                : path == position ? byIndex : path.child(step);
        Schema below = schema == null ? null : schema.child(step);
        return new Place(store, this, named, byIndex, below, Values.orNull(child), child, reachedByKey);
    }

    /** Follows a path from here, through nulls if need be; null if it leads through a missing list item. */
    public @Nullable Place find(Path below) {
        if (below.size() == 0) {
            return this;
        }
        Place above = find(below.parent());
        return above == null ? null : above.step(below.last(), Paths.keying(below));
    }

    public @Nullable Place step(Path.Step step, @Nullable Keying given) {
        if (step instanceof Path.Property || step instanceof Path.Entry) {
            return child(step, Values.child(value, step, null));
        }
        List<?> list = Rows.view(value);
        if (list == null || list.isEmpty()) {
            return null;
        }
        boolean keyed = step instanceof Path.Key;
        Keying known = keyed ? keying(list.getFirst()) : null;
        int index = Values.indexOf(list, step, known == null ? given : known);
        return index < 0 ? null : child(keyed ? new Path.Index(index) : step, list.get(index), keyed);
    }

    /** The key of the list at this place, as told by one of its items. */
    @Nullable
    Keying keying(@Nullable Object item) {
        return schema == null ? null : schema.keying(item);
    }

    public Place withDefault(@Nullable Object fallback) {
        return new Place(store, parent, path, position, schema, fallback, stored, byKey);
    }

    boolean isDefaulted() {
        return value != stored;
    }

    /** The same place, holding what stands for its value: the entity behind a proxy, or a set as a list. */
    public Place showing(@Nullable Object view) {
        return view == value
                ? this
                : new Place(store, parent, path, position, schema, view, isDefaulted() ? stored : view, byKey);
    }

    /** A copy of the value here, with these properties replaced. */
    public Object copy(Object original, Map<String, @Nullable Object> replaced) {
        Shape shape = Shape.of(original.getClass());
        for (String name : replaced.keySet()) {
            String why = shape.whyUnwritable(original, requireNonNull(shape.member(name)));
            if (why != null) {
                throw new IllegalStateException("Cannot write " + describe() + "." + name + ": " + why);
            }
        }
        return shape.copy(this, original, replaced);
    }

    @Override
    public void copied(Object original, Object copy, Set<String> written) {
        Origins origins = origins();
        // A default serves every row and every record that lacks the value, so no edit must ever be written to it.
        if (origins != null && !isInDefault()) {
            origins.copied(original, copy, written);
        }
    }

    private boolean isInDefault() {
        return isDefaulted() || (parent != null && parent.isInDefault());
    }

    @Nullable
    Origins origins() {
        return parent != null ? parent.origins() : schema == null ? null : schema.origins;
    }

    @Override
    public String describe() {
        return Paths.in(path, store);
    }
}
