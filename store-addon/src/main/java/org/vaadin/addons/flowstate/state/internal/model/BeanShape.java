package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies a JavaBean field by field, so that an id or a version without a setter comes along, and then calls setters on
 * the copy. A class without properties is a leaf.
 */
public final class BeanShape extends Shape {
    private final Class<?> type;
    private final List<Field> fields;
    private final @Nullable Constructor<?> constructor;
    private final Map<String, Method> setters = new HashMap<>();

    BeanShape(Class<?> type) {
        super(properties(type));
        this.type = type;
        fields = fields(type);
        constructor = isLeaf() ? null : noArgumentConstructor(type);
        for (Member member : members()) {
            Method setter = setter(type, member.getter());
            if (setter != null) {
                setters.put(member.step().name(), setter);
            }
        }
    }

    /** Whether links can write into it. Anything else is compared by {@code equals} alone. */
    public boolean isBean() {
        return constructor != null && !setters.isEmpty();
    }

    /** Compares by fields, so that a version without a getter counts. */
    public boolean sameFields(Object a, Object b, BiPredicate<@Nullable Object, @Nullable Object> same) {
        try {
            for (Field field : fields) {
                if (!Modifier.isTransient(field.getModifiers()) && !same.test(field.get(a), field.get(b))) {
                    return false;
                }
            }
            return true;
        } catch (IllegalAccessException e) {
            throw failure(e);
        }
    }

    @Override
    public Object copy(Supplier<String> place, Object original, Map<String, @Nullable Object> replaced) {
        if (constructor == null) {
            throw new IllegalStateException("Cannot write into " + place.get() + ": " + type.getName()
                    + " cannot be copied. Make it a record, give it a constructor without arguments, or set it whole.");
        }
        try {
            Object copy = constructor.newInstance();
            for (Field field : fields) {
                Object value = field.get(original);
                // A setter may refill the collection that it finds, which must not be the original's.
                Object own = value != null && replaced.containsKey(field.getName())
                        ? mutableCopy(field.getType(), value)
                        : null;
                field.set(copy, own == null ? value : own);
            }
            for (Map.Entry<String, @Nullable Object> entry : replaced.entrySet()) {
                Method setter = setters.get(entry.getKey());
                if (setter == null) {
                    throw new IllegalStateException("Cannot write " + place.get() + "." + entry.getKey() + ": "
                            + type.getSimpleName() + " has no setter for it. Add one, or set the whole bean.");
                }
                setter.invoke(copy, fit(place, requireNonNull(member(entry.getKey())), entry.getValue()));
            }
            return copy;
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }

    /** Sets again what a later setter has reset, as a new country clears the city. Returns the bean or a copy. */
    public Object restore(
            Supplier<String> place,
            Object bean,
            Map<String, @Nullable Object> wanted,
            BiPredicate<@Nullable Object, @Nullable Object> same) {
        Object restored = bean;
        // Each round settles at least one property, beginning with one that no other resets.
        for (int round = 1; round < wanted.size(); round++) {
            Map<String, @Nullable Object> lost = new LinkedHashMap<>();
            for (Map.Entry<String, @Nullable Object> entry : wanted.entrySet()) {
                Object held = requireNonNull(member(entry.getKey())).read(restored);
                if (setters.containsKey(entry.getKey()) && !same.test(entry.getValue(), held)) {
                    lost.put(entry.getKey(), entry.getValue());
                }
            }
            if (lost.isEmpty()) {
                break;
            }
            restored = copy(place, restored, lost);
        }
        return restored;
    }

    // A getter with neither a field nor a setter computes its value, and no write would wake its readers.
    private static List<Member> properties(Class<?> type) {
        if (isPlatform(type) || type.isArray() || Enum.class.isAssignableFrom(type)) {
            return List.of();
        }
        List<String> order = fields(type).stream().map(Field::getName).toList();
        Map<String, Member> found = new TreeMap<>();
        for (Method getter : methods(type)) {
            String name = getter.getParameterCount() == 0 ? Accessors.beanName(getter.getName()) : null;
            if (name != null && (order.contains(name) || setter(type, getter) != null)) {
                found.putIfAbsent(name, new Member(Secrets.step(type, name), getter));
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparingInt(
                        member -> order.indexOf(member.step().name())))
                .toList();
    }

    private static @Nullable Method setter(Class<?> type, Method getter) {
        String name = getter.getName().replaceFirst("^(get|is)", "set");
        return methods(type).stream()
                .filter(method -> method.getName().equals(name)
                        && method.getParameterCount() == 1
                        && method.getParameterTypes()[0].isAssignableFrom(getter.getReturnType()))
                .findFirst()
                .orElse(null);
    }

    private static List<Method> methods(Class<?> type) {
        List<Method> methods = new ArrayList<>();
        for (Class<?> at = type; at != null && !isPlatform(at); at = at.getSuperclass()) {
            for (Method method : at.getDeclaredMethods()) {
                int modifiers = method.getModifiers();
                if (!Modifier.isStatic(modifiers) && !Modifier.isPrivate(modifiers) && !method.isSynthetic()) {
                    method.trySetAccessible();
                    methods.add(method);
                }
            }
        }
        return methods;
    }

    private static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> at = type; at != null && !isPlatform(at); at = at.getSuperclass()) {
            List<Field> declared = Arrays.stream(at.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .toList();
            declared.forEach(Field::trySetAccessible);
            fields.addAll(0, declared);
        }
        return fields;
    }

    private static @Nullable Constructor<?> noArgumentConstructor(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate -> candidate.getParameterCount() == 0 && candidate.trySetAccessible())
                .findFirst()
                .orElse(null);
    }
}
