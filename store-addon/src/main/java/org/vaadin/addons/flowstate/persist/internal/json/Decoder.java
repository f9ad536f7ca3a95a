package org.vaadin.addons.flowstate.persist.internal.json;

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
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/**
 * Turns JSON into values. Only declared types are ever created. A {@code base} is the value that stood at the same place
 * before, or the default, and gives what the data leaves out.
 *
 * @param lenient whether the base's class stands in where the declared type says nothing, for tools
 * @param onGap hears of an object that lacks a member which would be written now
 * @param onUnknown hears of a member that the model does not have
 */
public record Decoder(boolean lenient, Runnable onGap, Runnable onUnknown) {
    public Decoder(boolean lenient) {
        this(lenient, () -> {}, () -> {});
    }

    public @Nullable Object read(JsonNode json, JavaType declared, @Nullable Object base, JsonPlace place) {
        Class<?> raw = declared.getRawClass();
        StoredType model = StoredType.of(raw);
        if (json.isNull() && model.kind != StoredType.Layout.OPTIONAL && !raw.isPrimitive()) {
            return null;
        }
        try {
            return switch (model.kind) {
                case SCALAR -> Scalars.read(untagged(json), raw, place);
                case CUSTOM -> JsonValues.read(model.caseName == null ? json : untagged(json), declared, place);
                case OPTIONAL -> {
                    Object inner = base instanceof Optional<?> optional ? optional.orElse(null) : null;
                    yield Optional.ofNullable(read(json, StoredType.content(declared), inner, place));
                }
                case SEQUENCE -> sequence(json, declared, base, place);
                case MAP -> map(json, declared, base, place);
                case OBJECT -> object(json, declared, raw.isInstance(base) ? base : null, place);
                case SEALED -> read(json, caseOf(json, declared, base, place), base, place);
                case OPEN -> open(json, base, place);
            };
        } catch (FormatException e) {
            throw e;
        } catch (Exception e) {
            Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e;
            throw place.fault(Reason.DAMAGED, raw.getSimpleName() + " does not accept it.", cause);
        }
    }

    private static JsonNode untagged(JsonNode json) {
        return json.has(StoredType.CASE) ? json.path("value") : json;
    }

    private static JavaType caseOf(JsonNode json, JavaType sealed, @Nullable Object base, JsonPlace place) {
        // Data from before the store's own class became a case of a sealed type names none.
        if (place.path().size() == 0 && json.isObject() && !json.has(StoredType.CASE) && base instanceof Record) {
            return StoredType.narrow(sealed, base.getClass());
        }
        List<JavaType> cases = StoredType.cases(sealed);
        List<@Nullable String> names = new ArrayList<>();
        cases.forEach(type -> names.add(StoredType.of(type.getRawClass()).caseName));
        int found = names.indexOf(json.path(StoredType.CASE).stringValue(""));
        if (found < 0) {
            throw place.damaged("its \"" + StoredType.CASE + "\" is none of " + names
                    + ". A renamed case keeps its stored name with @JsonTypeName.");
        }
        return cases.get(found);
    }

    private @Nullable Object sequence(JsonNode json, JavaType declared, @Nullable Object base, JsonPlace place) {
        expect(json.isArray(), "an array", json, place);
        // An index does not tell which item is which, so stored items have no base.
        List<?> like = lenient && base instanceof Collection ? DeclaredContainers.items(base) : List.of();
        List<@Nullable Object> items = new ArrayList<>(json.size());
        for (int i = 0; i < json.size(); i++) {
            Object sample = like.isEmpty() ? null : like.get(Math.min(i, like.size() - 1));
            items.add(read(json.get(i), StoredType.content(declared), sample, place.item(i)));
        }
        Object made = DeclaredContainers.sequence(declared, items);
        return made == null ? base : made;
    }

    private @Nullable Object map(JsonNode json, JavaType declared, @Nullable Object base, JsonPlace place) {
        expect(json.isObject(), "an object", json, place);
        Map<?, ?> known = base instanceof Map<?, ?> map ? map : Map.of();
        Map.Entry<?, ?> sample =
                lenient && !known.isEmpty() ? known.entrySet().iterator().next() : null;
        LinkedHashMap<Object, @Nullable Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            JsonPlace below = place.entry();
            Object key = key(member.getKey(), StoredType.key(declared), sample == null ? null : sample.getKey(), below);
            // Keys with members may differ in one that this release does not know.
            if (entries.containsKey(key) && StoredType.ofValue(key).kind == StoredType.Layout.SCALAR) {
                throw below.damaged("a map has the same key in two spellings.");
            }
            Object like = known.containsKey(key) || sample == null ? known.get(key) : sample.getValue();
            entries.put(key, read(member.getValue(), StoredType.content(declared), like, below));
        }
        Object made = DeclaredContainers.map(declared, entries);
        return made == null ? base : made;
    }

    public Object key(String name, JavaType declared, @Nullable Object sample, JsonPlace entry) {
        JavaType type = StoredType.of(declared.getRawClass()).kind != StoredType.Layout.OPEN
                ? declared
                : sample == null ? Json.type(String.class) : typeOf(sample);
        StoredType model = StoredType.of(type.getRawClass());
        Object key = model.kind == StoredType.Layout.SCALAR && (model.caseName == null || !name.startsWith("{"))
                ? Scalars.parse(name, type.getRawClass(), entry)
                : read(Json.parse(name, entry), type, null, entry.whole());
        if (key == null) {
            throw entry.damaged("a map has a null key.");
        }
        return key;
    }

    private Object object(JsonNode json, JavaType type, @Nullable Object base, JsonPlace place)
            throws ReflectiveOperationException {
        expect(json.isObject(), "an object", json, place);
        StoredType model = StoredType.of(type.getRawClass());
        if (!place.stored(model).stream().allMatch(property -> json.has(property.name()))) {
            onGap.run();
        }
        if (!json.propertyNames().stream().allMatch(model::knows)) {
            onUnknown.run();
        }
        if (!type.isRecordType()) {
            return bean(json, type, base, place);
        }
        Object defaults = base;
        if (base == null && model.properties().stream().anyMatch(property -> !holds(json, property, place))) {
            Constructor<?> plain = model.constructor();
            defaults = plain == null ? null : plain.newInstance();
        }
        List<Class<?>> parameters = new ArrayList<>();
        List<@Nullable Object> arguments = new ArrayList<>();
        for (StoredProperty property : model.properties()) {
            parameters.add(property.getter().getReturnType());
            arguments.add(
                    defaults == null && !holds(json, property, place)
                            ? DeclaredContainers.empty(property.typeIn(type))
                            : member(json, type, property, defaults, place));
        }
        return requireNonNull(model.constructor(parameters.toArray(Class<?>[]::new)), "Its package is not open.")
                .newInstance(arguments.toArray());
    }

    private Object bean(JsonNode json, JavaType type, @Nullable Object base, JsonPlace place)
            throws ReflectiveOperationException {
        StoredType model = StoredType.of(type.getRawClass());
        Object bean = requireNonNull(model.constructor()).newInstance();
        Map<StoredProperty, @Nullable Object> stored = new LinkedHashMap<>();
        for (StoredProperty property : model.properties()) {
            if (base != null || holds(json, property, place)) {
                Object value = member(json, type, property, base == null ? bean : base, place);
                if (property.setter() != null) {
                    property.setter().invoke(bean, value);
                    if (holds(json, property, place)) {
                        stored.put(property, value);
                    }
                } else {
                    requireNonNull(property.field()).set(bean, value);
                }
            }
        }
        restore(bean, stored, place);
        return bean;
    }

    // A later setter may have reset what an earlier one set, as a new country clears the city.
    private static void restore(Object bean, Map<StoredProperty, @Nullable Object> stored, JsonPlace place)
            throws ReflectiveOperationException {
        boolean settled = false;
        for (int round = 1; round < stored.size() && !settled; round++) {
            settled = true;
            for (Map.Entry<StoredProperty, @Nullable Object> entry : stored.entrySet()) {
                if (!Objects.deepEquals(entry.getValue(), entry.getKey().read(bean, place))) {
                    requireNonNull(entry.getKey().setter()).invoke(bean, entry.getValue());
                    settled = false;
                }
            }
        }
    }

    private @Nullable Object member(
            JsonNode json, JavaType owner, StoredProperty property, @Nullable Object defaults, JsonPlace place) {
        Object base = defaults == null ? null : property.read(defaults, place);
        return holds(json, property, place)
                ? read(json.get(property.name()), property.typeIn(owner), base, place.property(property.name()))
                : base;
    }

    private static boolean holds(JsonNode json, StoredProperty property, JsonPlace place) {
        return json.has(property.name()) && place.selection().keeps(property);
    }

    private @Nullable Object open(JsonNode json, @Nullable Object base, JsonPlace place) {
        if (base != null) {
            return StoredType.ofValue(base).kind == StoredType.Layout.OPEN
                    ? base
                    : read(json, typeOf(base), base, place);
        }
        if (!json.isValueNode()) {
            throw place.fault(Reason.UNSUPPORTED, "neither its declared type nor a present value says what to load.");
        }
        return Json.MAPPER.treeToValue(json, Object.class);
    }

    /** The type that a value most likely was declared as. */
    public static JavaType typeOf(@Nullable Object value) {
        Class<?> type = switch (value) {
            case null -> Object.class;
            case List<?> list -> List.class;
            case Set<?> set -> Set.class;
            case Map<?, ?> map -> Map.class;
            default -> Scalars.classOf(value);
        };
        for (Class<?> parent = type; parent != null; parent = StoredType.sealedParent(parent)) {
            type = parent;
        }
        return Json.type(type);
    }

    private static void expect(boolean found, String what, JsonNode json, JsonPlace place) {
        if (!found) {
            throw place.damaged("expected " + what + ", found " + Json.kind(json) + ".");
        }
    }
}
