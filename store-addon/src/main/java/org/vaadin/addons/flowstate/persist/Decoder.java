package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/**
 * Turns JSON into values. Only declared types are ever created. A {@code base} is the value that stood at the same place
 * before, or the default, and gives what the data leaves out.
 *
 * @param lenient whether the base's class stands in where the declared type says nothing, for tools
 * @param onGap hears of an object that lacks a member which would be written now
 */
record Decoder(boolean lenient, Runnable onGap) {
    Decoder(boolean lenient) {
        this(lenient, () -> {});
    }

    @Nullable
    Object read(JsonNode json, JavaType declared, @Nullable Object base, Spot spot) {
        Class<?> raw = declared.getRawClass();
        Model model = Model.of(raw);
        if (json.isNull() && model.kind() != Model.Kind.OPTIONAL && !raw.isPrimitive()) {
            return null;
        }
        try {
            return switch (model.kind()) {
                case SCALAR -> Scalars.read(untagged(json), raw, spot);
                case CUSTOM -> Wrapped.read(model.caseName() == null ? json : untagged(json), declared, spot);
                case OPTIONAL -> {
                    Object inner = base instanceof Optional<?> optional ? optional.orElse(null) : null;
                    yield Optional.ofNullable(read(json, Model.content(declared), inner, spot));
                }
                case SEQUENCE -> sequence(json, declared, base, spot);
                case MAP -> map(json, declared, base, spot);
                case OBJECT -> object(json, declared, raw.isInstance(base) ? base : null, spot);
                case SEALED -> read(json, caseOf(json, declared, base, spot), base, spot);
                case OPEN -> open(json, base, spot);
            };
        } catch (FormatException e) {
            throw e;
        } catch (Exception e) {
            Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e;
            throw spot.fault(Reason.DAMAGED, raw.getSimpleName() + " does not accept it.", cause);
        }
    }

    private static JsonNode untagged(JsonNode json) {
        return json.has(Model.CASE) ? json.path("value") : json;
    }

    private static JavaType caseOf(JsonNode json, JavaType sealed, @Nullable Object base, Spot spot) {
        // Data from before the store's own class became a case of a sealed type names none.
        if (spot.path().size() == 0 && json.isObject() && !json.has(Model.CASE) && base instanceof Record) {
            return Model.narrow(sealed, base.getClass());
        }
        List<JavaType> cases = Model.cases(sealed);
        List<@Nullable String> names = new ArrayList<>();
        cases.forEach(type -> names.add(Model.of(type.getRawClass()).caseName()));
        int found = names.indexOf(json.path(Model.CASE).stringValue(""));
        if (found < 0) {
            throw spot.damaged("its \"" + Model.CASE + "\" is none of " + names
                    + ". A renamed case keeps its stored name with @JsonTypeName.");
        }
        return cases.get(found);
    }

    private @Nullable Object sequence(JsonNode json, JavaType declared, @Nullable Object base, Spot spot) {
        expect(json.isArray(), "an array", json, spot);
        // An index does not tell which item is which, so stored items have no base.
        List<?> like = lenient && base instanceof Collection ? Containers.items(base) : List.of();
        List<@Nullable Object> items = new ArrayList<>(json.size());
        for (int i = 0; i < json.size(); i++) {
            Object sample = like.isEmpty() ? null : like.get(Math.min(i, like.size() - 1));
            items.add(read(json.get(i), Model.content(declared), sample, spot.item(i)));
        }
        Object made = Containers.sequence(declared, items);
        return made == null ? base : made;
    }

    private @Nullable Object map(JsonNode json, JavaType declared, @Nullable Object base, Spot spot) {
        expect(json.isObject(), "an object", json, spot);
        Map<?, ?> known = base instanceof Map<?, ?> map ? map : Map.of();
        Map.Entry<?, ?> sample =
                lenient && !known.isEmpty() ? known.entrySet().iterator().next() : null;
        LinkedHashMap<Object, @Nullable Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            Spot below = spot.entry();
            Object key = key(member.getKey(), Model.key(declared), sample == null ? null : sample.getKey(), below);
            Object like = known.containsKey(key) || sample == null ? known.get(key) : sample.getValue();
            entries.put(key, read(member.getValue(), Model.content(declared), like, below));
        }
        Object made = Containers.map(declared, entries);
        return made == null ? base : made;
    }

    Object key(String name, JavaType declared, @Nullable Object sample, Spot entry) {
        JavaType type = Model.of(declared.getRawClass()).kind() != Model.Kind.OPEN
                ? declared
                : sample == null ? Json.type(String.class) : typeOf(sample);
        Model model = Model.of(type.getRawClass());
        Object key = model.kind() == Model.Kind.SCALAR && (model.caseName() == null || !name.startsWith("{"))
                ? Scalars.parse(name, type.getRawClass(), entry)
                : read(Json.parse(name, entry), type, null, entry.whole());
        if (key == null) {
            throw entry.damaged("a map has a null key.");
        }
        return key;
    }

    private Object object(JsonNode json, JavaType type, @Nullable Object base, Spot spot)
            throws ReflectiveOperationException {
        expect(json.isObject(), "an object", json, spot);
        Model model = Model.of(type.getRawClass());
        for (Model.Property property : model.properties()) {
            if (!json.has(property.name()) && spot.selection().keeps(property)) {
                onGap.run();
            }
        }
        if (!type.isRecordType()) {
            return bean(json, type, base, spot);
        }
        Object defaults = base;
        if (base == null && model.properties().stream().anyMatch(property -> !holds(json, property, spot))) {
            Constructor<?> plain = model.constructor();
            defaults = plain == null ? null : plain.newInstance();
        }
        List<Class<?>> parameters = new ArrayList<>();
        List<@Nullable Object> arguments = new ArrayList<>();
        for (Model.Property property : model.properties()) {
            parameters.add(property.getter().getReturnType());
            arguments.add(
                    defaults == null && !holds(json, property, spot)
                            ? Containers.empty(property.typeIn(type))
                            : member(json, type, property, defaults, spot));
        }
        return requireNonNull(model.constructor(parameters.toArray(Class<?>[]::new)), "Its package is not open.")
                .newInstance(arguments.toArray());
    }

    private Object bean(JsonNode json, JavaType type, @Nullable Object base, Spot spot)
            throws ReflectiveOperationException {
        Model model = Model.of(type.getRawClass());
        Object bean = requireNonNull(model.constructor()).newInstance();
        Map<Model.Property, @Nullable Object> stored = new LinkedHashMap<>();
        for (Model.Property property : model.properties()) {
            if (base != null || holds(json, property, spot)) {
                Object value = member(json, type, property, base == null ? bean : base, spot);
                if (property.setter() != null) {
                    property.setter().invoke(bean, value);
                    if (holds(json, property, spot)) {
                        stored.put(property, value);
                    }
                } else {
                    requireNonNull(property.field()).set(bean, value);
                }
            }
        }
        restore(bean, stored, spot);
        return bean;
    }

    // A later setter may have reset what an earlier one set, as a new country clears the city.
    private static void restore(Object bean, Map<Model.Property, @Nullable Object> stored, Spot spot)
            throws ReflectiveOperationException {
        boolean settled = false;
        for (int round = 1; round < stored.size() && !settled; round++) {
            settled = true;
            for (Map.Entry<Model.Property, @Nullable Object> entry : stored.entrySet()) {
                if (!Objects.deepEquals(entry.getValue(), entry.getKey().read(bean, spot))) {
                    requireNonNull(entry.getKey().setter()).invoke(bean, entry.getValue());
                    settled = false;
                }
            }
        }
    }

    private @Nullable Object member(
            JsonNode json, JavaType owner, Model.Property property, @Nullable Object defaults, Spot spot) {
        Object base = defaults == null ? null : property.read(defaults, spot);
        return holds(json, property, spot)
                ? read(json.get(property.name()), property.typeIn(owner), base, spot.property(property.name()))
                : base;
    }

    private static boolean holds(JsonNode json, Model.Property property, Spot spot) {
        return json.has(property.name()) && spot.selection().keeps(property);
    }

    private @Nullable Object open(JsonNode json, @Nullable Object base, Spot spot) {
        if (base != null) {
            return Model.ofValue(base).kind() == Model.Kind.OPEN ? base : read(json, typeOf(base), base, spot);
        }
        if (!json.isValueNode()) {
            throw spot.fault(Reason.UNSUPPORTED, "neither its declared type nor a present value says what to load.");
        }
        return Json.MAPPER.treeToValue(json, Object.class);
    }

    /** The type that a value most likely was declared as. */
    static JavaType typeOf(@Nullable Object value) {
        Class<?> type = switch (value) {
            case null -> Object.class;
            case List<?> list -> List.class;
            case Set<?> set -> Set.class;
            case Map<?, ?> map -> Map.class;
            default -> Scalars.classOf(value);
        };
        for (Class<?> parent = type; parent != null; parent = Model.sealedParent(parent)) {
            type = parent;
        }
        return Json.type(type);
    }

    private static void expect(boolean found, String what, JsonNode json, Spot spot) {
        if (!found) {
            throw spot.damaged("expected " + what + ", found " + Json.kind(json) + ".");
        }
    }
}
