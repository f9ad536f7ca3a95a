package org.vaadin.addons.flowstate.state.internal.model;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Sensitive;

/**
 * Finds the {@link Sensitive} marks of a class, and carries them on paths.
 *
 * <p>A step to a sensitive property equals any other step of that name, so it is told apart by identity: there is one
 * secret instance for each name. Steps pass unchanged through all that builds paths, and are only asked when printed.
 */
public final class Secrets {
    private static final Map<String, Path.Property> STEPS = new ConcurrentHashMap<>();
    private static final ClassValue<SecretNames> MARKS = new ClassValue<>() {
        @Override
        protected SecretNames computeValue(Class<?> type) {
            Set<String> names = new HashSet<>();
            boolean whole = collect(type, names);
            return new SecretNames(whole, Set.copyOf(names));
        }
    };

    private record SecretNames(boolean whole, Set<String> properties) {}

    private Secrets() {}

    private static boolean collect(@Nullable Class<?> type, Set<String> names) {
        if (type == null || Shape.isPlatform(type)) {
            return false;
        }
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                    && (field.isAnnotationPresent(Sensitive.class)
                            || field.getType().isAnnotationPresent(Sensitive.class))) {
                String name = field.getName();
                // The property of the field eMail is EMail, and that of isSecret is secret.
                names.addAll(List.of(
                        name,
                        Character.toUpperCase(name.charAt(0)) + name.substring(1),
                        Objects.requireNonNullElse(Accessors.beanName(name), name)));
            }
        }
        for (Method method : type.getDeclaredMethods()) {
            if (method.isAnnotationPresent(Sensitive.class)) {
                names.add(method.getName());
                names.add(Objects.requireNonNullElse(Accessors.beanName(method.getName()), method.getName()));
            }
        }
        boolean whole = type.isAnnotationPresent(Sensitive.class);
        whole |= collect(type.getSuperclass(), names);
        for (Class<?> implemented : type.getInterfaces()) {
            whole |= collect(implemented, names);
        }
        return whole;
    }

    public static boolean isWhollySecret(Class<?> type) {
        return MARKS.get(type).whole();
    }

    public static boolean hasAny(Class<?> type) {
        SecretNames marks = MARKS.get(type);
        return marks.whole()
                || !marks.properties().isEmpty()
                || (type.isSealed()
                        && Arrays.stream(type.getPermittedSubclasses()).anyMatch(Secrets::hasAny));
    }

    public static boolean has(Class<?> owner, String property) {
        SecretNames marks = MARKS.get(owner);
        return marks.whole()
                || marks.properties().contains(property)
                || (owner.isInterface()
                        && owner.isSealed()
                        && Arrays.stream(owner.getPermittedSubclasses()).anyMatch(type -> has(type, property)));
    }

    public static Path.Property step(String name) {
        return STEPS.computeIfAbsent(name, Path.Property::new);
    }

    static Path.Property step(Class<?> owner, String name) {
        return has(owner, name) ? step(name) : new Path.Property(name);
    }

    public static boolean isSecret(Path.@Nullable Step step) {
        return step instanceof Path.Property property && STEPS.get(property.name()) == property;
    }

    /** The step that an accessor takes. */
    public static Path.Property stepOf(Serializable accessor) {
        Path.Property plain = Accessors.property(accessor);
        return has(Accessors.inspect(accessor).input(), plain.name()) ? step(plain.name()) : plain;
    }
}
