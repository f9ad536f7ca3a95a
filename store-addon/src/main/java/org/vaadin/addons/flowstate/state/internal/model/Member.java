package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/**
 * A record component, or a property of any other class.
 *
 * @param field where its value is kept; null if the getter computes it or asks another object
 * @param plainGetter whether the getter reads nothing but that field
 * @param plainSetter whether the setter is known to change nothing but the fields of its own bean
 */
public record Member(
        Path.Property step,
        Method getter,
        @Nullable Field field,
        @Nullable Method setter,
        boolean plainGetter,
        boolean plainSetter) {
    public String name() {
        return step.name();
    }

    public Class<?> type() {
        return getter.getReturnType();
    }

    /** Calls the getter. */
    public @Nullable Object read(Object owner) {
        try {
            return getter.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw Shape.failure(e);
        }
    }

    /**
     * As {@link #read}, for code that was not asked about this property, and so must load nothing. A collection is the one
     * in the field, and not a view or a copy. The result may not be {@linkplain Lazy#isLoaded loaded}.
     */
    public @Nullable Object peek(Object owner) {
        if (owner instanceof Record) {
            return read(owner);
        }
        if (field != null && Enhanced.lacks(owner, field)) {
            return Lazy.UNKNOWN;
        }
        Object held = field == null ? null : Shape.get(field, owner);
        if (!Lazy.isLoaded(held) || (Containers.isContainer(held) && type().isInstance(held))) {
            return held;
        }
        return plainGetter || !Entities.isEntity(owner.getClass()) ? read(owner) : Sandbox.read(owner, this);
    }

    /** Calls the setter, or without one sets the field. Either may hold what the getter wraps in an Optional. */
    public void write(Object owner, @Nullable Object value) {
        if (setter == null) {
            writeField(owner, value);
        } else {
            Shape.call(setter, owner, new @Nullable Object[] {unwrapped(setter.getParameterTypes()[0], value)});
        }
    }

    public void writeField(Object owner, @Nullable Object value) {
        Shape.set(requireNonNull(field), owner, unwrapped(field.getType(), value));
    }

    private @Nullable Object unwrapped(Class<?> wanted, @Nullable Object value) {
        return type() == Optional.class && wanted != Optional.class && value instanceof Optional<?> optional
                ? optional.orElse(null)
                : value;
    }

    /** Checks a value against the declared type, converting collections that are declared by class. */
    public @Nullable Object fit(Shape.Site site, Object owner, @Nullable Object value) {
        Class<?> type = setter == null && field != null && Containers.isContainer(value) ? field.getType() : type();
        if (value == null
                ? !type.isPrimitive()
                : type.isInstance(value)
                        || (type.isPrimitive()
                                && requireNonNull(Shape.blank(type)).getClass() == value.getClass())) {
            return value;
        }
        Object converted = value == null ? null : convert(type, owner, value);
        if (converted == null) {
            throw new IllegalArgumentException("Cannot write " + site.describe() + "." + name()
                    + ": it is declared as " + type.getSimpleName()
                    + (value == null
                            ? ", which cannot be null. Give a value, or declare it with the boxed type."
                            : ", but the value is a " + value.getClass().getSimpleName() + "."));
        }
        return converted;
    }

    // An empty map does not tell the type of its keys, nor a list the order of a set; the declaration and the owner do.
    @SuppressWarnings({"unchecked", "rawtypes"})
    private @Nullable Object convert(Class<?> type, Object owner, Object value) {
        if (type == EnumMap.class
                && value instanceof Map<?, ?> map
                && getter.getGenericReturnType() instanceof ParameterizedType declared
                && declared.getActualTypeArguments()[0] instanceof Class<?> keys) {
            Map copy = new EnumMap(keys);
            copy.putAll(map);
            return copy;
        }
        return value instanceof List<?> items && peek(owner) instanceof SortedSet<?> sorted
                ? Containers.like(sorted, List.of(), items)
                : Containers.as(type, value);
    }
}
