package org.vaadin.addons.flowstate.persist.internal.patch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.merge.Edit;

/**
 * Finds the changes between two values of a store. The store's own diff takes a JavaBean as a whole, which would make an
 * edit to one property a claim on all of them.
 */
record StoredDiff(StoreInstance<?> store, JsonPlace root) {
    List<Change> between(@Nullable Object before, @Nullable Object after) {
        return between(Path.root(), Path.root(), before, after, root);
    }

    private List<Change> between(
            Path path, Path position, @Nullable Object before, @Nullable Object after, JsonPlace place) {
        List<Change> changes = new ArrayList<>();
        for (Change found : store.diff(path, before, after)) {
            Change change = found.withPaths(path.resolve(found.path()), position.resolve(found.position()));
            JsonPlace stored = found instanceof Change.Replace ? placeOf(found.position(), after, place) : place;
            if (stored != null) {
                changes.addAll(refined(change, stored));
            }
        }
        return changes;
    }

    /** A commit's changes, with each JavaBean that was set whole taken apart. */
    List<Change> refine(List<Change> changes) {
        List<Change> refined = new ArrayList<>();
        for (Change change : changes) {
            Object after = change.after();
            if (after == null
                    || after instanceof Record
                    || StoredType.ofValue(after).kind != StoredType.Layout.OBJECT) {
                refined.add(change);
                continue;
            }
            JsonPlace place = root;
            for (Path.Step step : change.position().steps()) {
                place = step instanceof Path.Property(String name) ? place.property(name) : place.entry();
            }
            refined.addAll(refined(change, place));
        }
        return refined;
    }

    private List<Change> refined(Change change, JsonPlace place) {
        Object before = change.before();
        Object after = change.after();
        if (!(change instanceof Change.Replace)
                || before == null
                || after == null
                || before.getClass() != after.getClass()
                || StoredType.ofValue(after).kind != StoredType.Layout.OBJECT) {
            return List.of(change);
        }

        List<Change> inside = new ArrayList<>();
        SequencedMap<String, Edit> given = new LinkedHashMap<>();
        // What stayed is checked against the bean before, whose parts the copy shares. Comparing it with the other one
        // a second time would double the work with each level of beans.
        Map<StoredProperty, Object> models = new LinkedHashMap<>();
        for (StoredProperty property : place.stored(StoredType.ofValue(after))) {
            // Those without a setter too, since whoever patches the plain JSON runs no setter that they follow from.
            List<Change> found = in(property, change, before, after, place);
            inside.addAll(found);
            models.put(property, found.isEmpty() ? before : after);
            if (!found.isEmpty() && property.setter() != null) {
                given.put(property.name(), new Edit.Put(property.read(after, place)));
            }
        }
        // If its setters do not lead there, it is another bean: one with another id, for example.
        boolean reached = edited(before, new Edit.Parts(after, given))
                .filter(bean -> models.entrySet().stream()
                        .allMatch(model -> in(model.getKey(), change, bean, model.getValue(), place)
                                .isEmpty()))
                .isPresent();
        return reached ? inside : List.of(change);
    }

    /** What differs in one property, between two beans at the place of a change. */
    private List<Change> in(StoredProperty property, Change change, Object before, Object after, JsonPlace place) {
        Path.Step step = new Path.Property(property.name());
        return between(
                change.path().child(step),
                change.position().child(step),
                property.read(before, place),
                property.read(after, place),
                place.property(property.name()));
    }

    private Optional<Object> edited(Object bean, Edit.Parts edit) {
        try {
            return Optional.ofNullable(edit.edits().isEmpty() ? bean : Edit.apply(edit, bean, store::toString));
        } catch (Exception setterObjects) {
            return Optional.empty();
        }
    }

    /** Null if the position is in a part that is not stored. */
    private static @Nullable JsonPlace placeOf(Path position, @Nullable Object value, JsonPlace start) {
        JsonPlace above = position.size() == 0 ? start : placeOf(position.parent(), value, start);
        return above == null || position.size() == 0
                ? above
                : above.child(requireNonNull(position.parent().read(value)), position.last());
    }
}
