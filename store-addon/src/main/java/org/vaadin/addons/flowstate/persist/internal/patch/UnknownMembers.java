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
import java.util.function.Consumer;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Carries the members that this release's model lacks from the stored JSON into the JSON that replaces it.
 *
 * <p>A member belongs to its object, so the task is to tell which stored object each new one is. Operations say so for
 * the most part. They do not for a value that is replaced whole, an item that leaves one list for another, or a list
 * without a key whose new order reads as edits of every item. There an object is the one that has left its place and has
 * the same content, or else the same id.
 */
public final class UnknownMembers {
    private static final JsonNode NONE = Json.NODES.missingNode();

    private final StoreCodec<?> codec;
    private final Set<String> addedKeys = new HashSet<>();
    private final IdentityHashMap<JsonNode, JsonNode> displaced = new IdentityHashMap<>();
    // From each object that the operations work on to the one that it is a copy of.
    private final IdentityHashMap<JsonNode, JsonNode> originals = new IdentityHashMap<>();
    private final Set<JsonNode> namedByKey = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<ObjectMark, Deque<JsonNode>> leftByContent = new HashMap<>();
    private final Map<ObjectMark, JsonNode> leftById = new HashMap<>();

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
                        && switch (operation.kind()) {
                            case ADD, REMOVE, MOVE -> true;
                            case AMEND ->
                                operation.value().path("remove").valueStream().noneMatch(JsonNode::isContainer);
                            case REPLACE ->
                                !operation.value().isContainer()
                                        && parent(operation).equals(parent(first));
                        });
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

    /** As {@link #carry}, but with only those that applying the operations to the stored JSON leaves in place. */
    public static JsonNode afterPatch(StoreCodec<?> codec, JsonNode stored, List<Operation> operations, JsonNode next) {
        return carry(codec, Operation.applyAll(operations, stored, codec.root(), () -> {}), List.of(), next);
    }

    private JsonNode edit(JsonNode stored, List<Operation> operations) {
        JsonPlace root = codec.root();
        JsonNode edited = stored.deepCopy();
        List<PlacedObject> all = objects(stored);
        Iterator<PlacedObject> original = all.iterator();
        objects(edited).forEach(copy -> originals.put(copy.json, original.next().json));
        for (Operation operation : operations) {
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
        return object.hasNonNull("id")
                ? Optional.of(object.get("id"))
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
        } else if (model.kind == StoredType.Layout.MAP) {
            JavaType content = StoredType.content(type);
            next.forEachEntry((key, value) -> fill(value, source.path(key), content, place.entry(), false));
        } else if (model.kind == StoredType.Layout.SEQUENCE
                && next.valueStream().anyMatch(JsonNode::isContainer)) {
            JsonNode[] origins = align(next, source, type, place.entry());
            for (int i = 0; i < origins.length; i++) {
                fill(next.get(i), origins[i], StoredType.content(type), place.entry(), true);
            }
        }
    }

    private JsonNode origin(JsonNode next, JsonNode inPlace, JavaType type, boolean isItem) {
        JsonNode original = originals.get(inPlace);
        Optional<JsonNode> id = id(next);
        if (original != null
                && (!isItem
                        || namedByKey.contains(inPlace)
                        || Json.covers(original, next)
                        || id.flatMap(now -> id(original).filter(was -> Json.covers(was, now)))
                                .isPresent())) {
            return inPlace;
        }

        Deque<JsonNode> alike = leftByContent.get(new ObjectMark(type.getRawClass(), next));
        return alike != null && !alike.isEmpty()
                ? alike.remove()
                : id.map(mark -> leftById.get(new ObjectMark(type.getRawClass(), mark)))
                        .filter(JsonNode::isObject)
                        .orElse(inPlace);
    }

    /** The stored item for each new one: at its index, or else with its content, since a set has no fixed order. */
    private JsonNode[] align(JsonNode next, JsonNode stored, JavaType type, JsonPlace item) {
        JsonNode[] origins = new JsonNode[next.size()];
        Map<JsonNode, Deque<Integer>> spare = new HashMap<>();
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
}
