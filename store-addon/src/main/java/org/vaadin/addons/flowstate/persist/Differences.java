package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Revision;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/**
 * Finds the changes between two values of a store. The store's own diff takes a JavaBean as a whole, which would make an
 * edit to one property a claim on all of them.
 */
record Differences(StoreInstance<?> store, Spot root) {
    List<Change> between(@Nullable Object before, @Nullable Object after) {
        return between(Path.root(), Path.root(), before, after, root);
    }

    private List<Change> between(Path path, Path position, @Nullable Object before, @Nullable Object after, Spot spot) {
        List<Change> changes = new ArrayList<>();
        for (Change found : store.diff(path, before, after)) {
            Change change = found.withPaths(path.resolve(found.path()), position.resolve(found.position()));
            Spot stored = found instanceof Change.Replace ? spotOf(found.position(), after, spot) : spot;
            if (stored != null) {
                changes.addAll(refined(change, stored));
            }
        }
        return changes;
    }

    private List<Change> refined(Change change, Spot spot) {
        Object before = change.before();
        Object after = change.after();
        if (!(change instanceof Change.Replace)
                || before == null
                || after == null
                || before.getClass() != after.getClass()
                || Model.ofValue(after).kind() != Model.Kind.OBJECT) {
            return List.of(change);
        }
        List<Model.Property> stored = Model.ofValue(after).properties().stream()
                .filter(spot.selection()::keeps)
                .toList();
        List<Change> inside = new ArrayList<>();
        Map<String, @Nullable Object> given = new LinkedHashMap<>();
        // What stayed is checked against the bean before, whose parts the copy shares. Comparing it with the other one
        // a second time would double the work with each level of beans.
        Map<Model.Property, Object> models = new LinkedHashMap<>();
        for (Model.Property property : stored) {
            // Those without a setter too, since whoever patches the plain JSON runs no setter that they follow from.
            List<Change> found = in(property, change, before, after, spot);
            inside.addAll(found);
            models.put(property, found.isEmpty() ? before : after);
            if (!found.isEmpty() && property.setter() != null) {
                given.put(property.name(), property.read(after, spot));
            }
        }
        // If its setters do not lead there, it is another bean: one with another id, for example.
        boolean reached = edited(before, given)
                .filter(bean -> models.entrySet().stream()
                        .allMatch(model -> in(model.getKey(), change, bean, model.getValue(), spot)
                                .isEmpty()))
                .isPresent();
        return reached ? inside : List.of(change);
    }

    /** What differs in one property, between two beans at the place of a change. */
    private List<Change> in(Model.Property property, Change change, Object before, Object after, Spot spot) {
        Path.Step step = new Path.Property(property.name());
        return between(
                change.path().child(step),
                change.position().child(step),
                property.read(before, spot),
                property.read(after, spot),
                spot.property(property.name()));
    }

    private static Optional<Object> edited(Object bean, Map<String, @Nullable Object> given) {
        if (given.isEmpty()) {
            return Optional.of(bean);
        }
        return Worker.apart(() -> {
            State<Object> copy = State.of(bean);
            try {
                Revision.write(
                        copy,
                        whole -> given.forEach((name, value) -> requireNonNull(whole.part(new Path.Property(name)))
                                .set(value)));
                return Optional.of(copy.peek());
            } catch (Exception setterObjects) {
                return Optional.empty();
            }
        });
    }

    /** Null if the position is in a part that is not stored. */
    private static @Nullable Spot spotOf(Path position, @Nullable Object value, Spot start) {
        Spot spot = start;
        Object owner = value;
        for (Path.Step step : position.steps()) {
            if (step instanceof Path.Property(String name)) {
                Model.Property property = Model.ofValue(requireNonNull(owner)).property(name);
                if (property == null || !spot.selection().keeps(property)) {
                    return null;
                }
                spot = spot.property(name);
            } else {
                spot = step instanceof Path.Index(int index) ? spot.item(index) : spot.entry();
            }
            owner = Path.root().child(step).read(owner);
        }
        return spot;
    }
}
