package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import tools.jackson.databind.JavaType;

/** What the format makes of a class. Properties have the names that links give them, since patches follow links' paths. */
final class Model {
    static final String CASE = "@case";

    private static final ClassValue<Model> MODELS = new ClassValue<>() {
        @Override
        protected Model computeValue(Class<?> type) {
            return new Model(type);
        }
    };

    enum Kind {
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

    record Property(
            String name,
            Method getter,
            @Nullable Method setter,
            @Nullable Field field,
            boolean ignored) {
        JavaType typeIn(JavaType owner) {
            JavaType declaring = requireNonNull(owner.findSuperType(getter.getDeclaringClass()));
            return Json.MAPPER
                    .getTypeFactory()
                    .resolveMemberType(getter.getGenericReturnType(), declaring.getBindings());
        }

        @Nullable
        Object read(Object owner, Spot spot) {
            try {
                return getter.invoke(owner);
            } catch (ReflectiveOperationException e) {
                throw spot.fault(
                        Reason.UNSUPPORTED,
                        "'" + name + "' cannot be read. Exclude it, or in a module open its package to Flowstate.",
                        e);
            }
        }
    }

    private final Class<?> type;
    private final Map<String, Property> properties = new LinkedHashMap<>();
    private final Kind kind;
    private boolean wrapsNumber;
    private final @Nullable String caseName;

    private Model(Class<?> type) {
        this.type = type;
        kind = classify();
        JsonTypeName declared = type.getAnnotation(JsonTypeName.class);
        caseName = sealedParent(type) == null ? null : declared == null ? type.getSimpleName() : declared.value();
    }

    static Model of(Class<?> type) {
        return MODELS.get(type);
    }

    static Model ofValue(Object value) {
        return of(Scalars.classOf(value));
    }

    private Kind classify() {
        if (Scalars.covers(type)) {
            return Kind.SCALAR;
        } else if (type == Optional.class) {
            return Kind.OPTIONAL;
        } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return Kind.SEQUENCE;
        } else if (Map.class.isAssignableFrom(type)) {
            return Kind.MAP;
        } else if (isPlatform(type) || type.isHidden()) {
            return Kind.OPEN;
        } else if (Modifier.isAbstract(type.getModifiers())) {
            return type.isSealed() ? Kind.SEALED : Kind.OPEN;
        } else if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                add(component.getName(), component.getAccessor(), null, field(component.getName()));
            }
            return Kind.OBJECT;
        }
        List<Method> methods = lineage()
                .flatMap(level -> Arrays.stream(level.getDeclaredMethods()))
                .filter(method -> (method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0)
                .filter(method -> !method.isSynthetic())
                .toList();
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
                add(member.name(), member.getter(), setter, field);
            }
        }
        if (methods.stream().anyMatch(method -> method.isAnnotationPresent(JsonValue.class))
                && properties.values().stream().allMatch(property -> property.setter() == null)) {
            wrapsNumber = methods.stream()
                    .anyMatch(method ->
                            method.isAnnotationPresent(JsonValue.class) && Scalars.isNumber(method.getReturnType()));
            return Kind.CUSTOM;
        }
        return constructor() != null && !properties.isEmpty() ? Kind.OBJECT : Kind.OPEN;
    }

    private void add(String name, Method getter, @Nullable Method setter, @Nullable Field field) {
        boolean ignored = isIgnored(getter)
                || (field != null && (isIgnored(field) || Modifier.isTransient(field.getModifiers())));
        Stream.of(getter, setter, field).filter(Objects::nonNull).forEach(member -> member.trySetAccessible());
        properties.putIfAbsent(name, new Property(name, getter, setter, field, ignored));
    }

    private static boolean isIgnored(AnnotatedElement member) {
        JsonIgnore ignore = member.getAnnotation(JsonIgnore.class);
        return ignore != null && ignore.value();
    }

    private @Nullable Field field(String name) {
        return lineage()
                .flatMap(level -> Arrays.stream(level.getDeclaredFields()))
                .filter(field -> field.getName().equals(name) && !Modifier.isStatic(field.getModifiers()))
                .findFirst()
                .orElse(null);
    }

    private Stream<Class<?>> lineage() {
        return Stream.<Class<?>>iterate(type, level -> !isPlatform(level), Class::getSuperclass);
    }

    private static boolean isPlatform(Class<?> type) {
        return type.getClassLoader() == null || type.getClassLoader() == ClassLoader.getPlatformClassLoader();
    }

    /** The application's sealed type that a class is a case of, if any. */
    static @Nullable Class<?> sealedParent(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent ->
                        parent.isSealed() && Modifier.isAbstract(parent.getModifiers()) && !isPlatform(parent))
                .findFirst()
                .orElse(null);
    }

    /** The types that a value of a declared type can have: the cases of a sealed one, and otherwise itself. */
    static List<JavaType> cases(JavaType declared) {
        Class<?> raw = declared.getRawClass();
        if (of(raw).kind != Kind.SEALED) {
            return List.of(declared);
        }
        return Arrays.stream(raw.getPermittedSubclasses())
                .flatMap(permitted -> cases(narrow(declared, permitted)).stream())
                .distinct()
                .toList();
    }

    /** A value's own class, with what the declared type says of its type parameters. */
    static JavaType narrow(JavaType declared, Class<?> actual) {
        if (declared.hasRawClass(actual)) {
            return declared;
        }
        return actual.getTypeParameters().length > 0 && declared.isTypeOrSuperTypeOf(actual)
                ? Json.MAPPER.getTypeFactory().constructSpecializedType(declared, actual)
                : Json.type(actual);
    }

    /** The type of the items of a collection, an array or an Optional, or of the values of a map. */
    static JavaType content(JavaType container) {
        JavaType content =
                container.hasRawClass(Optional.class) ? container.containedType(0) : container.getContentType();
        return content == null ? Json.ANY : content;
    }

    static JavaType key(JavaType map) {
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

    Kind kind() {
        return kind;
    }

    /** Whether its {@code @JsonValue} is declared as one kind of number. */
    boolean wrapsNumber() {
        return wrapsNumber;
    }

    /** Null unless the class is a case of a sealed type. */
    @Nullable
    String caseName() {
        return caseName;
    }

    Collection<Property> properties() {
        return properties.values();
    }

    @Nullable
    Property property(String name) {
        return properties.get(name);
    }
}
