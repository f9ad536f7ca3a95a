package org.vaadin.addons.flowstate.state.internal.merge;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.BeanShape;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What a merge does to their value so that it has my edits. Null is no edit. */
public sealed interface Edit {
    /** My value takes the place of theirs. */
    record Put(@Nullable Object value) implements Edit {}

    /**
     * Some properties of a record or a bean are edited, in this order.
     *
     * @param mine the value that I made the edits in
     */
    record Parts(Object mine, SequencedMap<String, Edit> edits) implements Edit {}

    /** A list, a set or a map gets these items. */
    record Items(List<Item> items) implements Edit {

        public List<?> keys() {
            return items.stream().map(Item::key).toList();
        }
    }

    /**
     * One item of the result.
     *
     * @param key its key in a map
     * @param value their item, or mine if it is {@code added}
     */
    record Item(
            @Nullable Object key,
            @Nullable Object value,
            boolean added,
            @Nullable Edit edit) {}

    /** Returns the edited value, and leaves the given one as it is. */
    static @Nullable Object apply(@Nullable Edit edit, @Nullable Object theirs, Shape.Site site) {
        return switch (edit) {
            case null -> theirs;
            case Put put -> put.value;
            case Parts parts -> {
                Object owner = requireNonNull(Lazy.behind(theirs));
                Shape shape = Shape.of(owner.getClass());
                Map<String, @Nullable Object> given = new LinkedHashMap<>();
                parts.edits.forEach((name, part) -> given.put(
                        name,
                        apply(
                                part,
                                part instanceof Put
                                        ? null
                                        : requireNonNull(shape.member(name)).peek(owner),
                                site)));
                Object copy = shape.copy(site, owner, given);
                yield shape instanceof BeanShape bean ? bean.restore(site, copy, given, Values::same) : copy;
            }
            case Items all -> {
                List<?> items = all.items.stream()
                        .map(item -> apply(item.edit, item.value, site))
                        .toList();
                yield Containers.forState(requireNonNull(theirs), all.keys(), items);
            }
        };
    }
}
