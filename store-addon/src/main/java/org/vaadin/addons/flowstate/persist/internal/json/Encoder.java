package org.vaadin.addons.flowstate.persist.internal.json;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns values into JSON. What is written depends on the value alone; the declared type only serves to refuse a value
 * that would come back as something else.
 *
 * @param lenient whether to show what cannot be stored as text, for tools
 */
public record Encoder(boolean lenient) {
    public JsonNode write(@Nullable Object value, JavaType declared, JsonPlace place) {
        if (value == null) {
            return Json.NODES.nullNode();
        }
        StoredType model = StoredType.ofValue(value);
        return switch (model.kind) {
            case SCALAR -> {
                if (!lenient) {
                    Scalars.requireWayBack(value, place);
                }
                yield tagged(model, Scalars.write(value, place));
            }
            case CUSTOM -> tagged(model, JsonValues.write(value, declared, lenient, place));
            case OPTIONAL -> write(((Optional<?>) value).orElse(null), StoredType.content(declared), place);
            case SEQUENCE -> {
                if (value instanceof Set && declared.hasRawClass(Collection.class) && !lenient) {
                    throw place.fault(
                            Reason.UNSUPPORTED,
                            "a set that is declared as a Collection would come back as a list. Declare a Set.");
                }
                requireOrderKept(value, declared, place);
                ArrayNode array = Json.NODES.arrayNode();
                for (Object item : DeclaredContainers.items(value)) {
                    array.add(write(item, StoredType.content(declared), place.item(array.size())));
                }
                yield array;
            }
            case MAP -> {
                // However it is declared: its comparator decides which entry a change means, and a patch could not.
                if (value instanceof SortedMap<?, ?> map) {
                    requireNaturalOrder(map.comparator(), place);
                }
                ObjectNode object = Json.NODES.objectNode();
                ((Map<?, ?>) value).forEach((key, entry) -> {
                    String name = key(key, place);
                    object.set(name, write(entry, StoredType.content(declared), place.entry()));
                });
                yield object;
            }
            case OBJECT -> object(value, model, declared, place);
            case SEALED, OPEN -> {
                if (!lenient) {
                    throw notDeclared(value, place);
                }
                yield Json.NODES.stringNode(String.valueOf(value));
            }
        };
    }

    private ObjectNode object(Object value, StoredType model, JavaType declared, JsonPlace place) {
        boolean known = declared.hasRawClass(value.getClass())
                || declared.isJavaLangObject()
                || (model.caseName != null && StoredType.of(declared.getRawClass()).kind == StoredType.Layout.SEALED);
        if (!known && !lenient) {
            throw notDeclared(value, place);
        }
        JavaType type = StoredType.narrow(declared, value.getClass());
        ObjectNode object = Json.NODES.objectNode();
        if (model.caseName != null) {
            object.put(StoredType.CASE, model.caseName);
        }
        for (StoredProperty property : place.stored(model)) {
            Object part = property.read(value, place);
            object.set(property.name(), write(part, property.typeIn(type), place.property(property.name())));
        }
        return object;
    }

    /** A map's key as the name of a member: the text of a scalar, and the JSON of anything else. */
    public String key(@Nullable Object key, JsonPlace map) {
        if (key == null && !lenient) {
            throw map.fault(Reason.UNSUPPORTED, "a map has a null key.");
        }
        if (key != null && !lenient) {
            Scalars.requireWayBack(key, map);
        }
        return key != null
                        && StoredType.ofValue(key).kind == StoredType.Layout.SCALAR
                        && StoredType.ofValue(key).caseName == null
                ? Scalars.text(key, map)
                : Json.print(write(key, Json.ANY, map.whole()));
    }

    private static JsonNode tagged(StoredType model, JsonNode value) {
        return model.caseName == null
                ? value
                : Json.NODES.objectNode().put(StoredType.CASE, model.caseName).set("value", value);
    }

    public void requireOrderKept(Object sequence, JavaType declared, JsonPlace place) {
        if (sequence instanceof SortedSet<?> set && declared.isTypeOrSubTypeOf(SortedSet.class)) {
            requireNaturalOrder(set.comparator(), place);
        }
    }

    private void requireNaturalOrder(@Nullable Comparator<?> order, JsonPlace place) {
        if (!lenient && order != null && order != Comparator.naturalOrder()) {
            throw place.fault(Reason.UNSUPPORTED, "its comparator would be lost. Use the natural order, or a list.");
        }
    }

    private static FormatException notDeclared(Object value, JsonPlace place) {
        return place.fault(
                Reason.UNSUPPORTED,
                "it is a " + value.getClass().getName() + ", which its declared type would not bring back. Store the"
                        + " declared class itself, or declare a sealed type.");
    }
}
