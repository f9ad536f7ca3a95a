package org.vaadin.addons.flowstate.persist;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Turns changes into operations, leaving out those to parts that are not stored. */
record PatchWriter(Encoder encoder, JavaType type, Spot root) {
    private static final Encoder KEYS = new Encoder(true);

    List<Operation> write(List<Change> changes, @Nullable Object before, @Nullable Object after) {
        StoredKeys stored = new StoredKeys(before, after);
        List<Operation> operations = new ArrayList<>();
        for (Change change : changes) {
            Operation operation = write(change, stored);
            if (operation != null) {
                operations.add(operation);
            }
        }
        return operations;
    }

    /** As a list's key appears in an operation. */
    static JsonNode key(Object key, Spot list) {
        return Json.NODES.stringNode(KEYS.key(key, list));
    }

    private @Nullable Operation write(Change change, StoredKeys stored) {
        List<Path.Step> named = change.path().steps();
        List<String> path = new ArrayList<>();
        ArrayNode keys = Json.NODES.arrayNode();
        // More than one where the cases of a sealed type have components of one name.
        List<JavaType> types = List.of(type);
        Spot spot = root;
        for (Path.Step step : change.position().steps()) {
            if (step instanceof Path.Property(String name)) {
                types = components(types, name, spot);
                if (types.isEmpty()) {
                    return null;
                }
                spot = spot.property(name);
                path.add(name);
                continue;
            }
            types = types.stream().map(Model::content).toList();
            if (step instanceof Path.Index(int index)) {
                keys.add(
                        named.get(path.size()) instanceof Path.Key(Object key)
                                        && stored.has(change, path.size(), types, spot)
                                ? key(key, spot)
                                : Json.NODES.nullNode());
                spot = spot.item(index);
                path.add(Integer.toString(index));
            } else {
                path.add(encoder.key(((Path.Entry) step).key(), spot));
                spot = spot.entry();
            }
        }
        JavaType declared = types.size() == 1 ? types.getFirst() : Json.ANY;
        JsonNode none = Json.NODES.missingNode();
        return switch (change) {
            case Change.Remove c -> new Operation(Operation.Kind.REMOVE, path, -1, none, keys);
            case Change.Move c -> new Operation(Operation.Kind.MOVE, path, c.from(), none, keys);
            case Change.Insert c ->
                new Operation(Operation.Kind.ADD, path, -1, encoder.write(c.after(), declared, spot), keys);
            case Change.Replace c -> {
                JsonNode value = encoder.write(c.after(), declared, spot);
                JsonNode former = value.isContainer() || mayLackEquals(c.before())
                        ? KEYS.write(c.before(), declared, spot)
                        : none;

                // A bean or a set is replaced whole, even if all that differs in it is left out.
                yield alike(value, former) ? null : new Operation(Operation.Kind.REPLACE, path, -1, value, keys);
            }
        };
    }

    private static boolean mayLackEquals(@Nullable Object value) {
        return value instanceof Optional<?> optional
                ? mayLackEquals(optional.orElse(null))
                : value != null && Model.ofValue(value).kind() == Model.Kind.CUSTOM;
    }

    // Equal objects may list their members in another order, which for a map is a change.
    private static boolean alike(JsonNode a, JsonNode b) {
        return a.equals(b) && Json.print(a).equals(Json.print(b));
    }

    private static List<JavaType> components(List<JavaType> owners, String name, Spot spot) {
        Set<JavaType> found = new LinkedHashSet<>();
        for (JavaType declared : owners) {
            for (JavaType owner : Model.cases(declared)) {
                Model model = Model.of(owner.getRawClass());
                Model.Property property = model.property(name);
                if (model.kind() == Model.Kind.OPEN) {
                    found.add(Json.ANY);
                } else if (property != null && spot.selection().keeps(property)) {
                    found.add(property.typeIn(owner));
                }
            }
        }
        return List.copyOf(found);
    }
}
