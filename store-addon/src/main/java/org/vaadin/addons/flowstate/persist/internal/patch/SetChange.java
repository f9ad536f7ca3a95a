package org.vaadin.addons.flowstate.persist.internal.patch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The elements that leave and join a large set: {@code {"remove":[…],"add":[…],"at":[…]}}. For a set with an order, {@code
 * at} has the index that each new element ends on. Without it they go last.
 */
record SetChange(JsonNode json) {
    // A smaller set costs little as a whole, and its patches stay readable for nodes that know format 1 alone.
    private static final int SMALLEST_SET = 100;

    /** Null if the whole set is the better description, or the only one. */
    static @Nullable SetChange between(Set<?> before, Set<?> after, Function<@Nullable Object, JsonNode> encode) {
        if (after.size() < SMALLEST_SET) {
            return null;
        }
        // By equals, whatever the set's own comparator says.
        List<?> former = new ArrayList<>(before);
        Map<@Nullable Object, Integer> left = HashMap.newHashMap(former.size());
        former.forEach(element -> left.put(element, left.size()));
        boolean ordered = after.spliterator().hasCharacteristics(Spliterator.ORDERED);
        ObjectNode json = Json.NODES.objectNode();
        int index = 0;
        int last = -1;
        for (Object element : after) {
            Integer was = left.get(element);
            if (was == null || !isSame(former.get(was), element, encode)) {
                json.withArray("add").add(encode.apply(element));
                if (ordered) {
                    json.withArray("at").add(index);
                }
            } else if (ordered && was < last) {
                return null;
            } else {
                last = was;
                left.remove(element);
            }
            index++;
        }
        if (left.size() + json.path("add").size() > after.size() / 2) {
            return null;
        }
        left.keySet().forEach(element -> json.withArray("remove").add(encode.apply(element)));
        return new SetChange(json);
    }

    // An element's equals may go by its id alone.
    private static boolean isSame(@Nullable Object a, @Nullable Object b, Function<@Nullable Object, JsonNode> encode) {
        return a == b || encode.apply(a).equals(encode.apply(b));
    }

    void applyTo(ArrayNode set) {
        List<JsonNode> elements = new ArrayList<>(set.values());
        applyTo(elements, JsonNode::deepCopy, element -> element);
        set.removeAll().addAll(elements);
    }

    /** An element that is not there is not missed, since a later model may take two stored ones for the same. */
    <E extends @Nullable Object> void applyTo(
            List<E> elements, Function<JsonNode, E> decode, Function<E, JsonNode> encode) {
        Map<E, JsonNode> leaving = new HashMap<>();
        json.path("remove").forEach(element -> leaving.put(decode.apply(element), element));
        if (!leaving.isEmpty()) {
            elements.removeIf(element -> leaving.remove(element) != null);
        }
        // These have no equals, or their writer did not know all their components.
        List<JsonNode> unmatched = new ArrayList<>(leaving.values());
        remove(unmatched, elements, encode, Json::covers);
        // A set inside an element may have had another order in the writer's JVM.
        remove(
                unmatched,
                elements,
                encode,
                (stored, wanted) -> unordered(stored).equals(unordered(wanted)));
        for (int i = 0; i < json.path("add").size(); i++) {
            int at = Math.clamp(json.path("at").path(i).asInt(elements.size()), 0, elements.size());
            elements.add(at, decode.apply(json.path("add").path(i)));
        }
    }

    private static <E extends @Nullable Object> void remove(
            List<JsonNode> unmatched,
            List<E> elements,
            Function<E, JsonNode> encode,
            BiPredicate<JsonNode, JsonNode> match) {
        if (!unmatched.isEmpty()) {
            elements.removeIf(element -> {
                JsonNode stored = encode.apply(element);
                return unmatched.stream()
                        .filter(wanted -> match.test(stored, wanted))
                        .findFirst()
                        .map(unmatched::remove)
                        .isPresent();
            });
        }
    }

    private static Object unordered(JsonNode json) {
        if (json.isArray()) {
            return json.valueStream().collect(Collectors.groupingBy(SetChange::unordered, Collectors.counting()));
        }
        return json.isObject()
                ? json.propertyStream()
                        .collect(Collectors.toMap(Map.Entry::getKey, member -> unordered(member.getValue())))
                : json;
    }
}
