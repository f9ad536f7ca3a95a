package org.vaadin.addons.flowstate.persist.internal.patch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Carries the members that this release's model lacks from the stored JSON into the JSON that replaces it.
 *
 * <p>A member belongs to its object, so the task is to tell which stored object each new one is. Operations say so for
 * the most part. They do not for a value that is replaced whole, an item that leaves one list for another, or a list
 * without a key whose new order reads as edits of every item. There an object is the one that has left its place and has
 * the same content, or else the same id.
 *
 * <p>Elements of a set, and keys of a map, that differ only in unknown members are twins. The model has one for them all,
 * and they stay or go together.
 */
public final class UnknownMembers {
    private static final JsonNode NONE = Json.NODES.missingNode();
    private static final String ID = "id";

    private final StoreCodec<?> codec;
    private final Set<String> addedKeys = new HashSet<>();
    private final IdentityHashMap<JsonNode, JsonNode> displaced = new IdentityHashMap<>();
    // From each object that the operations work on to the one that it is a copy of.
    private final IdentityHashMap<JsonNode, JsonNode> originals = new IdentityHashMap<>();
    private final Set<JsonNode> namedByKey = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<ObjectMark, Deque<JsonNode>> leftByContent = new HashMap<>();
    private final Map<ObjectMark, JsonNode> leftById = new HashMap<>();
    // Whether a stored set or map has an element or a key that the new one lacks.
    private boolean leftOver;

    private record ObjectMark(Class<?> type, JsonNode mark) {}

    private record PlacedObject(JsonNode json, JavaType type, JsonPlace place) {}

    private UnknownMembers(StoreCodec<?> codec) {
        this.codec = codec;
    }

    /** Whether these leave each unknown member with its object, whatever is stored. */
    public static boolean areSafeUnder(List<Operation> operations) {
        Operation first = operations.getFirst();
        return operations.stream()
                .allMatch(operation -> operation.kind() == first.kind()
                        && !mayMeetTwins(operation)
                        && (operation.kind() != Operation.Verb.REPLACE
                                || (!operation.value().isContainer()
                                        && !operation.path().reversed().stream()
                                                .limit(1)
                                                .anyMatch(ID::equals)
                                        && parent(operation).equals(parent(first)))));
    }

    /** Whether it names an element of a set, or a key of a map, by members of which a release may know only some. */
    public static boolean mayMeetTwins(Operation operation) {
        return operation.path().stream().anyMatch(UnknownMembers::isJson)
                || (operation.kind() == Operation.Verb.AMEND
                        && operation.value().path("remove").valueStream().anyMatch(JsonNode::isContainer));
    }

    private static boolean isJson(String key) {
        return key.startsWith("{") || key.startsWith("[");
    }

    private static List<String> parent(Operation operation) {
        return operation.path().subList(0, Math.max(0, operation.path().size() - 1));
    }

    /** Adds the unknown members to {@code next}, the JSON of the state that the operations lead to, and returns it. */
    public static JsonNode carry(StoreCodec<?> codec, JsonNode stored, List<Operation> operations, JsonNode next) {
        UnknownMembers members = new UnknownMembers(codec);
        JsonNode edited = operations.isEmpty() ? stored : members.edit(stored, operations);
        members.fill(next, edited, codec.type, codec.root(), false);
        return next;
    }

    /**
     * As {@link #carry}, but with only those that applying the operations to the stored JSON leaves in place. A missing node
     * if the operations would mean something else to a release that knows them.
     */
    public static JsonNode afterPatch(StoreCodec<?> codec, JsonNode stored, List<Operation> operations, JsonNode next) {
        // Such a release would take what the new object lacks from the one that it replaces.
        if (operations.stream()
                .anyMatch(operation -> operation.kind() == Operation.Verb.REPLACE
                        && operation.value().has(ID))) {
            return NONE;
        }
        AtomicBoolean misfit = new AtomicBoolean();
        JsonNode edited = Operation.applyAll(operations, stored, codec.root(), () -> misfit.set(true));
        UnknownMembers members = new UnknownMembers(codec);
        members.fill(next, edited, codec.type, codec.root(), false);
        return misfit.get() || members.leftOver ? NONE : next;
    }

    private JsonNode edit(JsonNode stored, List<Operation> operations) {
        JsonPlace root = codec.root();
        JsonNode edited = stored.deepCopy();
        List<PlacedObject> all = objects(stored);
        Iterator<PlacedObject> original = all.iterator();
        objects(edited).forEach(copy -> originals.put(copy.json, original.next().json));
        for (Operation given : operations) {
            Operation operation = withStoredKeys(given, edited);
            noteKeys(operation, edited);
            JsonNode before = operation.target(edited, root);
            edited = Objects.requireNonNullElse(operation.applyTo(edited, root), edited);
            if (operation.kind() == Operation.Verb.REPLACE && operation.value().isContainer() && before.isContainer()) {
                displaced.put(operation.target(edited, root), displaced.getOrDefault(before, before));
            }
        }
        Map<JsonNode, Integer> staying = new HashMap<>();
        objects(edited).forEach(object -> staying.merge(object.json, 1, Integer::sum));
        all.forEach(object -> {
            originals.put(object.json, object.json);
            if (staying.merge(object.json, -1, Integer::sum) < 0) {
                JsonNode known = known(object.json, object.type, object.place);
                Class<?> type = object.type.getRawClass();
                leftByContent
                        .computeIfAbsent(new ObjectMark(type, known), key -> new ArrayDeque<>())
                        .add(object.json);
                id(known)
                        .ifPresent(id -> leftById.merge(new ObjectMark(type, id), object.json, (one, another) -> NONE));
            }
        });
        return edited;
    }

    /** The operation with each map key spelt as it is stored, unknown members included. */
    private Operation withStoredKeys(Operation operation, JsonNode document) {
        List<String> path = new ArrayList<>();
        JsonNode at = document;
        for (String token : operation.path()) {
            boolean isNew = operation.kind() == Operation.Verb.ADD
                    && path.size() == operation.path().size() - 1;
            String name = isNew || !isJson(token) ? token : storedKey(at, token);
            path.add(name);
            at = at.isArray() ? at.path(Operation.index(name, codec.root())) : at.path(name);
        }
        return new Operation(operation.kind(), path, operation.from(), operation.value(), operation.keys());
    }

    // Of twins, the model has the value of the last.
    private String storedKey(JsonNode map, String key) {
        if (map.has(key)) {
            return key;
        }
        try {
            JsonNode known = Json.parse(key, codec.root());
            return map.propertyNames().stream()
                    .filter(name -> isJson(name) && Json.covers(Json.parse(name, codec.root()), known))
                    .reduce(key, (earlier, later) -> later);
        } catch (FormatException plainText) {
            return key;
        }
    }

    private void noteKeys(Operation operation, JsonNode document) {
        JsonNode at = document;
        int lists = 0;
        for (int depth = 0; depth < operation.path().size(); depth++) {
            String token = operation.path().get(depth);
            JsonNode key = at.isArray() ? operation.keys().path(lists++) : NONE;
            at = at.isArray() ? at.path(Operation.index(token, codec.root())) : at.path(token);
            if (key.isString()
                    && operation.kind() == Operation.Verb.ADD
                    && depth == operation.path().size() - 1) {
                addedKeys.add(key.stringValue());
            } else if (key.isString()) {
                namedByKey.add(at);
            }
        }
    }

    private List<PlacedObject> objects(JsonNode state) {
        List<PlacedObject> found = new ArrayList<>();
        objects(state, codec.type, codec.root(), found::add);
        return found;
    }

    private Optional<JsonNode> id(JsonNode object) {
        return object.hasNonNull(ID)
                ? Optional.of(object.get(ID))
                : object.valueStream()
                        .filter(member -> member.isValueNode() && addedKeys.contains(member.asString()))
                        .findFirst();
    }

    private static void objects(JsonNode json, JavaType declared, JsonPlace place, Consumer<PlacedObject> visitor) {
        JavaType type = StoredType.actual(declared, json);
        StoredType model = StoredType.of(type.getRawClass());
        if (model.kind == StoredType.Layout.OBJECT && json.isObject()) {
            visitor.accept(new PlacedObject(json, type, place));
            for (StoredProperty property : place.stored(model)) {
                String name = property.name();
                objects(json.path(name), property.typeIn(type), place.property(name), visitor);
            }
        } else if (model.kind == StoredType.Layout.SEQUENCE || model.kind == StoredType.Layout.MAP) {
            json.forEach(item -> objects(item, StoredType.content(type), place.entry(), visitor));
        }
    }

    private void fill(JsonNode next, JsonNode found, JavaType declared, JsonPlace place, boolean isItem) {
        JsonNode source = displaced.getOrDefault(found, found);
        JavaType type = StoredType.actual(declared, next);
        StoredType model = StoredType.of(type.getRawClass());
        if (model.kind == StoredType.Layout.OBJECT && next instanceof ObjectNode object) {
            JsonNode origin =
                    origin(next, StoredType.actual(declared, source).equals(type) ? source : NONE, type, isItem);
            for (StoredProperty property : place.stored(model)) {
                String name = property.name();
                fill(next.path(name), origin.path(name), property.typeIn(type), place.property(name), false);
            }
            origin.propertyStream()
                    .filter(member -> !model.knows(member.getKey()))
                    .forEach(member -> object.set(member.getKey(), member.getValue()));
        } else if (model.kind == StoredType.Layout.MAP && next instanceof ObjectNode map) {
            fillMap(map, source, type, place.entry());
        } else if (model.kind == StoredType.Layout.SEQUENCE
                && next instanceof ArrayNode items
                && next.valueStream().anyMatch(JsonNode::isContainer)) {
            fillItems(items, source, type, place.entry());
        }
    }

    /** For what no operation reaches into: a key, or a twin. */
    private JsonNode filled(JsonNode known, JsonNode stored, JavaType type, JsonPlace place) {
        JsonNode copy = known.deepCopy();
        new UnknownMembers(codec).fill(copy, stored, type, place, false);
        return copy;
    }

    private void fillMap(ObjectNode next, JsonNode stored, JavaType type, JsonPlace entry) {
        JavaType keys = StoredType.key(type);
        JavaType values = StoredType.content(type);
        Map<String, List<String>> names =
                stored.propertyNames().stream().collect(Collectors.groupingBy(name -> knownKey(name, keys, entry)));
        leftOver |= !names.keySet().stream().allMatch(next::has);
        ObjectNode all = Json.NODES.objectNode();
        next.forEachEntry((key, value) -> {
            List<String> twins = names.getOrDefault(key, List.of(key));
            fill(value, stored.path(twins.getLast()), values, entry, false);
            for (String name : twins) {
                JsonNode own = stored.path(name);
                all.set(
                        name.equals(key) || !isJson(name)
                                ? key
                                : Json.print(
                                        filled(Json.parse(key, entry), Json.parse(name, entry), keys, entry.whole())),
                        name.equals(twins.getLast()) ? value : filled(known(own, values, entry), own, values, entry));
            }
        });
        next.removeAll().setAll(all);
    }

    private void fillItems(ArrayNode next, JsonNode stored, JavaType type, JsonPlace item) {
        JavaType content = StoredType.content(type);
        boolean isSet = type.isTypeOrSubTypeOf(Set.class);
        Map<JsonNode, Deque<Integer>> spare = new HashMap<>();
        JsonNode[] origins = align(next, stored, type, item, spare);
        List<JsonNode> all = new ArrayList<>();
        for (int i = 0; i < origins.length; i++) {
            JsonNode element = next.get(i);
            Deque<Integer> others = isSet ? spare.remove(element) : null;
            List<JsonNode> twins = others == null
                    ? List.of()
                    : others.stream()
                            .map(index -> filled(element, stored.get(index), content, item))
                            .toList();
            fill(element, origins[i], content, item, true);
            all.add(element);
            twins.stream().filter(twin -> !twin.equals(element)).distinct().forEach(all::add);
        }
        leftOver |= isSet && !spare.values().stream().allMatch(Deque::isEmpty);
        next.removeAll().addAll(all);
    }

    private JsonNode origin(JsonNode next, JsonNode inPlace, JavaType type, boolean isItem) {
        JsonNode original = originals.get(inPlace);
        Optional<JsonNode> id = id(next);
        if (original != null
                && (namedByKey.contains(inPlace)
                        || Json.covers(original, next)
                        || id.flatMap(now -> id(original).filter(was -> Json.covers(was, now)))
                                .isPresent())) {
            return inPlace;
        }

        Deque<JsonNode> alike = leftByContent.get(new ObjectMark(type.getRawClass(), next));
        // Outside a list, one member that now has another object's value is more likely an edit than a move.
        if (alike != null && !alike.isEmpty() && (original == null || isItem || next.size() > 1)) {
            return alike.remove();
        }
        return id.map(mark -> leftById.get(new ObjectMark(type.getRawClass(), mark)))
                .filter(JsonNode::isObject)
                .orElse(original != null && isSuccessor(next, original) ? NONE : inPlace);
    }

    /** Another id alone may be an edit, as when saving assigns one. With most else changed too, it is another object. */
    private static boolean isSuccessor(JsonNode next, JsonNode original) {
        long changed = next.propertyStream()
                .filter(member -> !Json.covers(original.path(member.getKey()), member.getValue()))
                .count();
        return next.has(ID)
                && !Set.of("", "0")
                        .contains(original.hasNonNull(ID) ? original.get(ID).asString("?") : "")
                && !Json.covers(original.get(ID), next.get(ID))
                && changed > next.size() / 2;
    }

    /**
     * The stored item for each new one: at its index, or else with its content, since a set has no fixed order.
     *
     * @param spare gets the indexes of those that are neither, by their content
     */
    private static JsonNode[] align(
            JsonNode next, JsonNode stored, JavaType type, JsonPlace item, Map<JsonNode, Deque<Integer>> spare) {
        JsonNode[] origins = new JsonNode[next.size()];
        BitSet taken = new BitSet();
        for (int i = 0; stored.isArray() && i < stored.size(); i++) {
            if (i < origins.length && Json.covers(stored.get(i), next.get(i))) {
                origins[i] = stored.get(i);
            } else {
                spare.computeIfAbsent(known(stored.get(i), StoredType.content(type), item), key -> new ArrayDeque<>())
                        .add(i);
            }
        }
        for (int i = 0; i < origins.length; i++) {
            Deque<Integer> alike = origins[i] == null ? spare.get(next.get(i)) : null;
            if (alike != null && !alike.isEmpty()) {
                taken.set(alike.element());
                origins[i] = stored.get(alike.remove());
            }
        }
        boolean byIndex = stored.size() == next.size() && !type.isTypeOrSubTypeOf(Set.class);
        for (int i = 0; i < origins.length; i++) {
            if (origins[i] == null) {
                origins[i] = byIndex && !taken.get(i) ? stored.path(i) : NONE;
            }
        }
        return origins;
    }

    /** As this release would write it. */
    private static JsonNode known(JsonNode json, JavaType type, JsonPlace place) {
        try {
            return new Encoder(true).write(new Decoder(false).read(json, type, null, place), type, place);
        } catch (FormatException needsItsDefaults) {
            return json;
        }
    }

    private static String knownKey(String name, JavaType type, JsonPlace entry) {
        try {
            return new Encoder(true).key(new Decoder(false).key(name, type, null, entry), entry);
        } catch (FormatException needsItsDefaults) {
            return name;
        }
    }
}
