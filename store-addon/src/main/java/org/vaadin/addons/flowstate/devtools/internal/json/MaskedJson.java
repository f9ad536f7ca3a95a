package org.vaadin.addons.flowstate.devtools.internal.json;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.state.Redaction;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** State as JSON for people: sensitive values leave as a placeholder, which stands for the present value on the way back. */
public final class MaskedJson {
    private static final JsonNode HIDDEN = JsonNodeFactory.instance.stringNode(Redaction.HIDDEN);

    private MaskedJson() {}

    public static JsonNode write(String store, @Nullable Object value) {
        return mask(plain(store, value), value);
    }

    /** The value that the JSON stands for. What it hides or leaves out is taken from the present value. */
    public static @Nullable Object read(String store, JsonNode json, @Nullable Object present) {
        JsonNode plain = plain(store, present);
        JsonNode whole = unmask(json, mask(plain.deepCopy(), present), plain, store);
        Object value = reader(store, present).fromJson(whole, present);
        requireKnown(json, plain(store, value), store, false);
        return value;
    }

    private static JsonNode plain(String store, @Nullable Object value) {
        return Codec.<@Nullable Object>lenient(store, value).toJson(value);
    }

    // The lenient codec fills a list item's gaps from whichever item has its index, so it is only the second choice.
    private static Codec<@Nullable Object> reader(String store, @Nullable Object present) {
        try {
            return Codec.<@Nullable Object>of(store, Format.<@Nullable Object>standard(), present);
        } catch (FormatException | IllegalArgumentException notStorable) {
            return Codec.<@Nullable Object>lenient(store, present);
        }
    }

    private static JsonNode mask(JsonNode json, @Nullable Object value) {
        if (value == null) {
            return json;
        }
        if (Redaction.hides(value)) {
            return HIDDEN;
        }
        if (value instanceof Optional<?> optional) {
            return mask(json, optional.orElse(null));
        }
        if (json instanceof ArrayNode array
                && (value instanceof Collection || value.getClass().isArray())) {
            Object items = value instanceof Collection<?> collection ? collection.toArray() : value;
            for (int i = 0; i < array.size(); i++) {
                array.set(i, mask(array.get(i), Array.get(items, i)));
            }
            return array;
        }
        if (json instanceof ObjectNode object) {
            return value instanceof Map<?, ?> map ? maskEntries(object, map) : maskProperties(object, value);
        }
        // Written by its own toString or @JsonValue, which know nothing of the marks.
        return Redaction.print(value).contains(Redaction.HIDDEN) && !(value instanceof CharSequence) ? HIDDEN : json;
    }

    private static JsonNode maskEntries(ObjectNode object, Map<?, ?> map) {
        if (object.size() != map.size() || map.keySet().stream().anyMatch(MaskedJson::holdsSecret)) {
            return HIDDEN;
        }
        Iterator<?> values = map.values().iterator();
        for (String name : List.copyOf(object.propertyNames())) {
            object.set(name, mask(object.get(name), values.next()));
        }
        return object;
    }

    private static boolean holdsSecret(@Nullable Object key) {
        return !(key instanceof String || key instanceof Number)
                && !write("key", key).equals(plain("key", key));
    }

    private static JsonNode maskProperties(ObjectNode object, Object value) {
        Map<String, @Nullable Object> properties = Redaction.properties(value);
        for (String name : List.copyOf(object.propertyNames())) {
            JsonNode member = object.get(name);
            boolean unchecked = !properties.containsKey(name) && member.isContainer();
            object.set(
                    name,
                    Redaction.hides(value.getClass(), name) || unchecked ? HIDDEN : mask(member, properties.get(name)));
        }
        return object;
    }

    private static JsonNode unmask(JsonNode given, JsonNode masked, JsonNode plain, String where) {
        if (given.equals(masked)) {
            return plain;
        }
        if (given.equals(HIDDEN)) {
            throw new IllegalArgumentException(
                    where
                            + " is hidden in the JSON, and the store has no such value to keep. Put the real value in its place.");
        }
        if (given.isObject()) {
            ObjectNode object = JsonNodeFactory.instance.objectNode();
            given.properties().forEach(member -> {
                String name = member.getKey();
                object.set(name, unmask(member.getValue(), masked.path(name), plain.path(name), below(where, name)));
            });
            return object;
        }
        return given.isArray() ? unmaskItems(given, masked, plain, where) : given;
    }

    // An index does not say which item is which, and one item must never get another's secret.
    private static JsonNode unmaskItems(JsonNode given, JsonNode masked, JsonNode plain, String where) {
        Map<JsonNode, Set<JsonNode>> alike = new HashMap<>();
        for (int i = 0; masked.isArray() && i < masked.size(); i++) {
            alike.computeIfAbsent(masked.get(i), item -> new HashSet<>()).add(plain.get(i));
        }
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        JsonNode none = JsonNodeFactory.instance.missingNode();
        for (JsonNode item : given) {
            Set<JsonNode> matches = alike.getOrDefault(item, Set.of());
            array.add(
                    matches.size() == 1
                            ? matches.iterator().next()
                            : unmask(item, none, none, where + "[" + array.size() + "]"));
        }
        return array;
    }

    // The codec passes over names that it does not know, and fills an item's gaps with zeros. That suits old
    // data, but would swallow a slip of the hand.
    private static void requireKnown(JsonNode given, JsonNode read, String where, boolean inList) {
        if (given.isObject() && read.isObject()) {
            for (Map.Entry<String, JsonNode> member : given.properties()) {
                String at = below(where, member.getKey());
                if (!read.has(member.getKey())) {
                    throw new IllegalArgumentException(
                            "The JSON has " + at + ", which the store's model does not. Check its spelling.");
                }
                requireKnown(member.getValue(), read.get(member.getKey()), at, inList);
            }
            for (String name : read.propertyNames()) {
                if (inList && !given.has(name)) {
                    throw new IllegalArgumentException(
                            "The JSON lacks " + below(where, name) + ". An item of a list needs all its properties.");
                }
            }
        } else if (given.isArray() && read.isArray() && given.size() == read.size()) {
            for (int i = 0; i < given.size(); i++) {
                requireKnown(given.get(i), read.get(i), where + "[" + i + "]", true);
            }
        } else if (given.isDouble()
                && read.isString()
                && given.decimalValue().stripTrailingZeros().precision() > 15) {
            throw new IllegalArgumentException("The number at " + where
                    + " may have been rounded, since it has more than 15 digits. Put it in quotes.");
        }
    }

    private static String below(String where, String name) {
        return name.matches("\\w{1,60}") ? where + "." + name : where + "[" + Redaction.print(name) + "]";
    }
}
