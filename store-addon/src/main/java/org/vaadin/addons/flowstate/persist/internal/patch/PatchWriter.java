package org.vaadin.addons.flowstate.persist.internal.patch;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * Turns changes into operations, leaving out those to parts that are not stored.
 *
 * @param amends whether a large set may be changed by element, which RFC 6902 has no words for
 */
record PatchWriter(Encoder encoder, JavaType type, JsonPlace root, boolean amends) {
    private static final Encoder KEYS = new Encoder(true);

    List<Operation> write(List<Change> changes, @Nullable Object before, @Nullable Object after) {
        StoredKeys stored = new StoredKeys(before, after);
        return changes.stream()
                .flatMap(change -> Stream.ofNullable(write(change, stored)))
                .toList();
    }

    /** As a list's key appears in an operation. */
    static JsonNode key(Object key, JsonPlace list) {
        return Json.NODES.stringNode(KEYS.key(key, list));
    }

    private @Nullable Operation write(Change change, StoredKeys stored) {
        List<Path.Step> named = change.path().steps();
        List<String> path = new ArrayList<>();
        ArrayNode keys = Json.NODES.arrayNode();
        // More than one where the cases of a sealed type have components of one name.
        List<JavaType> types = List.of(type);
        JsonPlace place = root;
        for (Path.Step step : change.position().steps()) {
            if (step instanceof Path.Property(String name)) {
                types = components(types, name, place);
                if (types.isEmpty()) {
                    return null;
                }
                place = place.property(name);
                path.add(name);
                continue;
            }
            types = types.stream().map(StoredType::content).toList();
            if (step instanceof Path.Index(int index)) {
                keys.add(
                        named.get(path.size()) instanceof Path.Key(Object key)
                                        && stored.has(change, path.size(), types, place)
                                ? key(key, place)
                                : Json.NODES.nullNode());
                place = place.item(index);
                path.add(Integer.toString(index));
            } else {
                path.add(encoder.key(((Path.Entry) step).key(), place));
                place = place.entry();
            }
        }
        JavaType declared = types.size() == 1 ? types.getFirst() : Json.ANY;
        JsonNode none = Json.NODES.missingNode();
        if (amends
                && change instanceof Change.Replace
                && declared.isTypeOrSubTypeOf(Set.class)
                && change.before() instanceof Set<?> before
                && change.after() instanceof Set<?> after) {
            encoder.requireOrderKept(after, declared, place);
            JsonPlace item = place.item(0);
            SetChange elements = SetChange.between(
                    before, after, element -> encoder.write(element, StoredType.content(declared), item));
            if (elements != null) {
                return elements.json().isEmpty()
                        ? null
                        : new Operation(Operation.Verb.AMEND, path, -1, elements.json(), keys);
            }
        }
        return switch (change) {
            case Change.Remove c -> new Operation(Operation.Verb.REMOVE, path, -1, none, keys);
            case Change.Move c -> new Operation(Operation.Verb.MOVE, path, c.from(), none, keys);
            case Change.Insert c ->
                new Operation(Operation.Verb.ADD, path, -1, encoder.write(c.after(), declared, place), keys);
            case Change.Replace c -> {
                JsonNode value = encoder.write(c.after(), declared, place);
                JsonNode former = value.isContainer() || mayLackEquals(c.before())
                        ? KEYS.write(c.before(), declared, place)
                        : none;

                // A bean or a set is replaced whole, even if all that differs in it is left out.
                yield alike(value, former) ? null : new Operation(Operation.Verb.REPLACE, path, -1, value, keys);
            }
        };
    }

    private static boolean mayLackEquals(@Nullable Object value) {
        return value instanceof Optional<?> optional
                ? mayLackEquals(optional.orElse(null))
                : value != null && StoredType.ofValue(value).kind == StoredType.Layout.CUSTOM;
    }

    // Equal objects may list their members in another order, which for a map is a change.
    private static boolean alike(JsonNode a, JsonNode b) {
        return a.equals(b) && Json.print(a).equals(Json.print(b));
    }

    private static List<JavaType> components(List<JavaType> owners, String name, JsonPlace place) {
        Set<JavaType> found = new LinkedHashSet<>();
        for (JavaType declared : owners) {
            for (JavaType owner : StoredType.cases(declared)) {
                StoredType model = StoredType.of(owner.getRawClass());
                StoredProperty property = model.property(name);
                if (model.kind == StoredType.Layout.OPEN) {
                    found.add(Json.ANY);
                } else if (property != null && place.selection().keeps(property)) {
                    found.add(property.typeIn(owner));
                }
            }
        }
        return List.copyOf(found);
    }
}
