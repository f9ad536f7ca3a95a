package org.vaadin.addons.flowstate.persist;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/** Merges values of a store, as far as they are stored. Its operations never become text, so no size limit applies. */
record Merger<T extends @Nullable Object>(StoreInstance<T> store, Codec<T> codec) {

    /** Repeats on {@code theirs} what led from {@code ancestor} to {@code ours}. Where both changed a path, ours wins. */
    T merged(T ancestor, T ours, T theirs) {
        List<Change> own = changes(ancestor, ours);
        List<Operation> operations = codec.operations(own, ancestor, ours);
        if (operations.isEmpty()) {
            return theirs;
        }
        return Worker.apart(() -> {
                    State<T> copy = State.<T>of(theirs);
                    // A path brings along the keys of the lists on it, so the copy matches items as the store does.
                    own.forEach(change -> copy.store().pathOf(change.path()));
                    codec.repeat(operations, ours, copy);
                    return Collections.singletonList(copy.peek());
                })
                .getFirst();
    }

    /** Merges a value into the store's own. Inside a batch on the store. */
    void takeIn(T ancestor, T theirs) {
        if (ancestor == theirs) {
            return;
        }
        State<T> state = store.state();
        T ours = state.peek();
        // Edits that are already there must not be made twice.
        T wanted = ancestor == ours || operations(theirs, ours).isEmpty() ? theirs : merged(ancestor, ours, theirs);
        List<Operation> operations = operations(ours, wanted);
        if (!operations.isEmpty()) {
            codec.apply(operations, state);
        }
        order(Path.root(), state.peek(), wanted, codec.root());
    }

    private List<Change> changes(T before, T after) {
        return new Differences(store, codec.root()).between(before, after);
    }

    private List<Operation> operations(T before, T after) {
        return codec.operations(changes(before, after), before, after);
    }

    /** Puts the store's maps in the wanted order, which changes tell only if nothing else in the map differs. */
    private void order(Path path, @Nullable Object now, @Nullable Object wanted, Spot spot) {
        if (now == wanted || now == null || wanted == null) {
            return;
        }
        if (now instanceof Map<?, ?> map && wanted instanceof Map<?, ?> like) {
            if (!map.keySet().equals(like.keySet())) {
                return;
            }
            if (!Arrays.equals(map.keySet().toArray(), like.keySet().toArray())) {
                SequencedMap<Object, @Nullable Object> ordered = new LinkedHashMap<>();
                like.keySet().forEach(key -> ordered.put(key, map.get(key)));
                store.state()
                        .at(path)
                        .set(map instanceof HashMap ? ordered : Collections.unmodifiableSequencedMap(ordered));
            }
            map.forEach((key, value) -> order(path.child(new Path.Entry(key)), value, like.get(key), spot.entry()));
        } else if (now instanceof List<?> list && wanted instanceof List<?> like) {
            @Nullable Object[] items = list.toArray();
            @Nullable Object[] others = like.toArray();
            for (int i = 0; i < items.length && items.length == others.length; i++) {
                if (items[i] != others[i]) {
                    order(path.child(new Path.Index(i)), items[i], others[i], spot.item(i));
                }
            }
        } else if (now.getClass() == wanted.getClass() && Model.ofValue(now).kind() == Model.Kind.OBJECT) {
            for (Model.Property property : Model.ofValue(now).properties()) {
                if (spot.selection().keeps(property) && (now instanceof Record || property.setter() != null)) {
                    order(
                            path.child(new Path.Property(property.name())),
                            property.read(now, spot),
                            property.read(wanted, spot),
                            spot.property(property.name()));
                }
            }
        }
    }
}
