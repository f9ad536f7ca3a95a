package org.vaadin.addons.flowstate.persist.internal.patch;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredParts;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.merge.Edit;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;
import tools.jackson.databind.JsonNode;

/** Merges values of a store, as far as they are stored. Its operations never become text, so no size limit applies. */
public record StoredMerge<T extends @Nullable Object>(StoreInstance<T> store, StoreCodec<T> codec)
        implements MergeTerms {

    /** Gives {@code theirs} what led from {@code ancestor} to {@code ours}. Where both changed a value, ours wins. */
    public T merged(T ancestor, T ours, T theirs) {
        Edit edit = ThreeWayMerge.of(ancestor, ours, theirs, this, Winner.UNATTENDED)
                .edit();
        try {
            return Values.cast(Edit.apply(edit, theirs, store::toString));
        } catch (Exception e) {
            throw codec.root().fault(FormatException.Reason.DAMAGED, "the model does not accept a merge's result.", e);
        }
    }

    @Override
    public @Nullable Keying keying(Path list, Object item) {
        return MergeTerms.keyingIn(store, list, item);
    }

    @Override
    public boolean includes(Path owner, Object value, String name) {
        StoredParts selection = codec.root().selection();
        for (Path.Step step : owner.steps()) {
            selection = step instanceof Path.Property(String above) ? selection.child(above) : selection;
        }
        StoredProperty property = StoredType.ofValue(value).property(name);
        return property != null && selection.keeps(property);
    }

    // A class that wraps a value for Jackson need not have equals.
    @Override
    public boolean same(Object a, Object b) {
        return Values.same(a, b) || (!Values.isScalar(a) && a.getClass() == b.getClass() && json(a).equals(json(b)));
    }

    private JsonNode json(Object value) {
        return new Encoder(true)
                .write(value, Decoder.typeOf(value), codec.root().whole());
    }

    /** Merges a value into the store's own. Inside a batch on the store. */
    public void takeIn(T ancestor, T theirs) {
        if (ancestor == theirs) {
            return;
        }
        State<T> state = store.state();
        T ours = state.peek();
        // Edits that are already there must not be made twice.
        T wanted = ancestor == ours || operations(theirs, ours).isEmpty() ? theirs : merged(ancestor, ours, theirs);
        List<Operation> operations = operations(ours, wanted);
        if (!operations.isEmpty()) {
            codec.apply(operations, state, codec.decoder());
        }
        order(Path.root(), state.peek(), wanted, codec.root());
    }

    private List<Operation> operations(T before, T after) {
        List<Change> changes = new StoredDiff(store, codec.root()).between(before, after);
        return codec.operations(changes, before, after, /* amends= */ false);
    }

    /** Puts the store's maps in the wanted order, which changes tell only if nothing else in the map differs. */
    private void order(Path path, @Nullable Object now, @Nullable Object wanted, JsonPlace place) {
        if (now == wanted || now == null || wanted == null || !haveSameParts(now, wanted)) {
            return;
        }
        if (now instanceof Map<?, ?> map
                && wanted instanceof Map<?, ?> like
                && !Arrays.equals(map.keySet().toArray(), like.keySet().toArray())) {
            SequencedMap<Object, @Nullable Object> ordered = new LinkedHashMap<>();
            like.keySet().forEach(key -> ordered.put(key, map.get(key)));
            State<@Nullable Object> link = store.state().at(path);
            link.set(map instanceof HashMap ? ordered : Collections.unmodifiableSequencedMap(ordered));
        }
        Walk.children(now, (step, part) -> {
            JsonPlace below = place.child(now, step);
            if (below != null
                    && (!(step instanceof Path.Property(String name))
                            || now instanceof Record
                            || requireNonNull(place.stored(now, name)).setter() != null)) {
                order(path.child(step), part, Values.child(wanted, step, null), below);
            }
        });
    }

    private static boolean haveSameParts(Object one, Object other) {
        return switch (one) {
            case Map<?, ?> map ->
                other instanceof Map<?, ?> like && map.keySet().equals(like.keySet());
            case List<?> list -> other instanceof List<?> like && list.size() == like.size();
            default -> one.getClass() == other.getClass() && StoredType.ofValue(one).kind == StoredType.Layout.OBJECT;
        };
    }
}
