package org.vaadin.addons.flowstate.persist;

import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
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
record Encoder(boolean lenient) {
    JsonNode write(@Nullable Object value, JavaType declared, Spot spot) {
        if (value == null) {
            return Json.NODES.nullNode();
        }
        Model model = Model.ofValue(value);
        return switch (model.kind()) {
            case SCALAR -> tagged(model, Scalars.write(value, spot));
            case CUSTOM -> tagged(model, Wrapped.write(value, declared, lenient, spot));
            case OPTIONAL -> write(((Optional<?>) value).orElse(null), Model.content(declared), spot);
            case SEQUENCE -> {
                if (value instanceof Set && declared.hasRawClass(Collection.class) && !lenient) {
                    throw spot.fault(
                            Reason.UNSUPPORTED,
                            "a set that is declared as a Collection would come back as a list. Declare a Set.");
                }
                if (value instanceof SortedSet<?> set && declared.isTypeOrSubTypeOf(SortedSet.class)) {
                    requireNaturalOrder(set.comparator(), spot);
                }
                ArrayNode array = Json.NODES.arrayNode();
                for (Object item : Containers.items(value)) {
                    array.add(write(item, Model.content(declared), spot.item(array.size())));
                }
                yield array;
            }
            case MAP -> {
                // However it is declared: its comparator decides which entry a change means, and a patch could not.
                if (value instanceof SortedMap<?, ?> map) {
                    requireNaturalOrder(map.comparator(), spot);
                }
                ObjectNode object = Json.NODES.objectNode();
                ((Map<?, ?>) value).forEach((key, entry) -> {
                    String name = key(key, spot);
                    object.set(name, write(entry, Model.content(declared), spot.entry()));
                });
                yield object;
            }
            case OBJECT -> object(value, model, declared, spot);
            case SEALED, OPEN -> {
                if (!lenient) {
                    throw notDeclared(value, spot);
                }
                yield Json.NODES.stringNode(String.valueOf(value));
            }
        };
    }

    private ObjectNode object(Object value, Model model, JavaType declared, Spot spot) {
        boolean known = declared.hasRawClass(value.getClass())
                || declared.isJavaLangObject()
                || (model.caseName() != null && Model.of(declared.getRawClass()).kind() == Model.Kind.SEALED);
        if (!known && !lenient) {
            throw notDeclared(value, spot);
        }
        JavaType type = Model.narrow(declared, value.getClass());
        ObjectNode object = Json.NODES.objectNode();
        if (model.caseName() != null) {
            object.put(Model.CASE, model.caseName());
        }
        for (Model.Property property : model.properties()) {
            if (spot.selection().keeps(property)) {
                object.set(
                        property.name(),
                        write(property.read(value, spot), property.typeIn(type), spot.property(property.name())));
            }
        }
        return object;
    }

    /** A map's key as the name of a member: the text of a scalar, and the JSON of anything else. */
    String key(@Nullable Object key, Spot map) {
        if (key == null && !lenient) {
            throw map.fault(Reason.UNSUPPORTED, "a map has a null key.");
        }
        return key != null
                        && Model.ofValue(key).kind() == Model.Kind.SCALAR
                        && Model.ofValue(key).caseName() == null
                ? Scalars.text(key, map)
                : Json.print(write(key, Json.ANY, map.whole()));
    }

    private static JsonNode tagged(Model model, JsonNode value) {
        return model.caseName() == null
                ? value
                : Json.NODES.objectNode().put(Model.CASE, model.caseName()).set("value", value);
    }

    private void requireNaturalOrder(@Nullable Comparator<?> order, Spot spot) {
        if (!lenient && order != null && order != Comparator.naturalOrder()) {
            throw spot.fault(Reason.UNSUPPORTED, "its comparator would be lost. Use the natural order, or a list.");
        }
    }

    private static FormatException notDeclared(Object value, Spot spot) {
        return spot.fault(
                Reason.UNSUPPORTED,
                "it is a " + value.getClass().getName() + ", which its declared type would not bring back. Store the"
                        + " declared class itself, or declare a sealed type.");
    }
}
