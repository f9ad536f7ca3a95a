package org.vaadin.addons.flowstate.persist.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** What the format makes of a class. Properties have the names that links give them, since patches follow links' paths. */
public final class StoredType {
    static final String CASE = "@case";

    private static final ClassValue<StoredType> MODELS = new ClassValue<>() {
        @Override
        protected StoredType computeValue(Class<?> type) {
            return new StoredType(type);
        }
    };

    public enum Layout {
        SCALAR,
        /** A value class that tells Jackson how to write it, with {@code @JsonValue}. */
        CUSTOM,
        OPTIONAL,
        SEQUENCE,
        MAP,
        /** A record or a JavaBean. */
        OBJECT,
        SEALED,
        /** Anything whose declaration does not say what to create. */
        OPEN
    }

    private final Class<?> type;
    private final Map<String, StoredProperty> properties = new LinkedHashMap<>();
    public final Layout kind;
    private boolean wrapsNumber;
    /** Null unless the class is a case of a sealed type. */
    final @Nullable String caseName;

    private StoredType(Class<?> type) {
        this.type = type;
        kind = classify();
        JsonTypeName declared = type.getAnnotation(JsonTypeName.class);
        caseName = sealedParent(type) == null ? null : declared == null ? type.getSimpleName() : declared.value();
    }

    public static StoredType of(Class<?> type) {
        return MODELS.get(type);
    }

    public static StoredType ofValue(Object value) {
        return of(Scalars.classOf(value));
    }

    private Layout classify() {
        if (Scalars.covers(type)) {
            return Layout.SCALAR;
        } else if (type == Optional.class) {
            return Layout.OPTIONAL;
        } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return Layout.SEQUENCE;
        } else if (Map.class.isAssignableFrom(type)) {
            return Layout.MAP;
        } else if (Shape.isPlatform(type) || type.isHidden()) {
            return Layout.OPEN;
        } else if (Modifier.isAbstract(type.getModifiers())) {
            return type.isSealed() ? Layout.SEALED : Layout.OPEN;
        } else if (type.isRecord()) {
            Shape.of(type).members().forEach(member -> add(member, null, field(member.name())));
            return Layout.OBJECT;
        }
        for (Member member : Shape.of(type).members().stream()
                .sorted(Comparator.comparing(member -> member.getter().getName()))
                .toList()) {
            // A setter that takes what the getter wraps in an Optional would not take what is read back.
            Method setter = member.setter() != null
                            && member.setter().getParameterTypes()[0].isAssignableFrom(member.type())
                    ? member.setter()
                    : null;
            Field field = setter == null ? member.field() : field(member.name());
            if (setter != null || field != null) {
                add(member, setter, field);
            }
        }
        List<Method> wrapped = Stream.<Class<?>>iterate(type, level -> !Shape.isPlatform(level), Class::getSuperclass)
                .flatMap(level -> Arrays.stream(level.getDeclaredMethods()))
                .filter(method -> (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0)
                .filter(method -> !method.isSynthetic() && method.isAnnotationPresent(JsonValue.class))
                .toList();
        if (!wrapped.isEmpty() && properties.values().stream().allMatch(property -> property.setter() == null)) {
            wrapsNumber = wrapped.stream().map(Method::getReturnType).anyMatch(Scalars::isNumber);
            return Layout.CUSTOM;
        }
        return constructor() != null && !properties.isEmpty() ? Layout.OBJECT : Layout.OPEN;
    }

    private void add(Member member, @Nullable Method setter, @Nullable Field field) {
        boolean ignored = isIgnored(member.getter())
                || (field != null && (isIgnored(field) || Modifier.isTransient(field.getModifiers())));
        properties.put(member.name(), new StoredProperty(member.name(), member.getter(), setter, field, ignored));
    }

    private static boolean isIgnored(AnnotatedElement member) {
        JsonIgnore ignore = member.getAnnotation(JsonIgnore.class);
        return ignore != null && ignore.value();
    }

    private @Nullable Field field(String name) {
        return Shape.of(type).fields().reversed().stream()
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The application's sealed type that a class is a case of, if any. */
    static @Nullable Class<?> sealedParent(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent ->
                        parent.isSealed() && Modifier.isAbstract(parent.getModifiers()) && !Shape.isPlatform(parent))
                .findFirst()
                .orElse(null);
    }

    /** The types that a value of a declared type can have: the cases of a sealed one, and otherwise itself. */
    public static List<JavaType> cases(JavaType declared) {
        Class<?> raw = declared.getRawClass();
        if (of(raw).kind != Layout.SEALED) {
            return List.of(declared);
        }
        return Arrays.stream(raw.getPermittedSubclasses())
                .flatMap(permitted -> cases(narrow(declared, permitted)).stream())
                .distinct()
                .toList();
    }

    /** A value's own class, with what the declared type says of its type parameters. */
    public static JavaType narrow(JavaType declared, Class<?> actual) {
        if (declared.hasRawClass(actual)) {
            return declared;
        }
        return actual.getTypeParameters().length > 0 && declared.isTypeOrSuperTypeOf(actual)
                ? Json.MAPPER.getTypeFactory().constructSpecializedType(declared, actual)
                : Json.type(actual);
    }

    /** The type of the items of a collection, an array or an Optional, or of the values of a map. */
    public static JavaType content(JavaType container) {
        JavaType content =
                container.hasRawClass(Optional.class) ? container.containedType(0) : container.getContentType();
        return content == null ? Json.ANY : content;
    }

    public static JavaType key(JavaType map) {
        return map.getKeyType() == null ? Json.ANY : map.getKeyType();
    }

    @Nullable
    Constructor<?> constructor(Class<?>... parameters) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(parameters);
            return constructor.trySetAccessible() ? constructor : null;
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    /** Whether its {@code @JsonValue} is declared as one kind of number. */
    boolean wrapsNumber() {
        return wrapsNumber;
    }

    /** Whether a member of this name means something to this release, stored or not. */
    public boolean knows(String member) {
        return properties.containsKey(member) || member.equals(CASE);
    }

    /** The type that stored JSON has, given its declared one: what an Optional holds, and a sealed type's case. */
    public static JavaType actual(JavaType declared, JsonNode json) {
        return switch (of(declared.getRawClass()).kind) {
            case OPTIONAL -> actual(content(declared), json);
            case SEALED ->
                cases(declared).stream()
                        .filter(type -> json.path(CASE).stringValue("").equals(of(type.getRawClass()).caseName))
                        .findFirst()
                        .orElse(declared);
            default -> declared;
        };
    }

    public Collection<StoredProperty> properties() {
        return properties.values();
    }

    public @Nullable StoredProperty property(String name) {
        return properties.get(name);
    }
}
