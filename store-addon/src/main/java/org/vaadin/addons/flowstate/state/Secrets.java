package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Sensitive} marks of a class, and carries them on paths.
 *
 * <p>A step to a sensitive property equals any other step of that name, so it is told apart by identity: there is one
 * secret instance for each name. Steps pass unchanged through all that builds paths, and are only asked when printed.
 */
final class Secrets {
    private static final Map<String, Path.Property> STEPS = new ConcurrentHashMap<>();
    private static final ClassValue<Marks> MARKS = new ClassValue<>() {
        @Override
        protected Marks computeValue(Class<?> type) {
            Set<String> names = new HashSet<>();
            boolean whole = collect(type, names);
            return new Marks(whole, Set.copyOf(names));
        }
    };

    private record Marks(boolean whole, Set<String> properties) {}

    private Secrets() {}

    private static boolean collect(@Nullable Class<?> type, Set<String> names) {
        if (type == null || Shape.isPlatform(type)) {
            return false;
        }
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                    && (field.isAnnotationPresent(Sensitive.class)
                            || field.getType().isAnnotationPresent(Sensitive.class))) {
                names.add(field.getName());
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

    static boolean isWhollySecret(Class<?> type) {
        return MARKS.get(type).whole();
    }

    static boolean hasAny(Class<?> type) {
        Marks marks = MARKS.get(type);
        return marks.whole()
                || !marks.properties().isEmpty()
                || (type.isSealed()
                        && Arrays.stream(type.getPermittedSubclasses()).anyMatch(Secrets::hasAny));
    }

    static boolean has(Class<?> owner, String property) {
        Marks marks = MARKS.get(owner);
        return marks.whole()
                || marks.properties().contains(property)
                || (owner.isInterface()
                        && owner.isSealed()
                        && Arrays.stream(owner.getPermittedSubclasses()).anyMatch(type -> has(type, property)));
    }

    static Path.Property step(String name) {
        return STEPS.computeIfAbsent(name, Path.Property::new);
    }

    static Path.Property step(Class<?> owner, String name) {
        return has(owner, name) ? step(name) : new Path.Property(name);
    }

    static boolean isSecret(Path.@Nullable Step step) {
        return step instanceof Path.Property property && STEPS.get(property.name()) == property;
    }

    /** The step that an accessor takes. */
    static Path.Property stepOf(Serializable accessor) {
        Path.Property plain = Accessors.property(accessor);
        return has(Accessors.inspect(accessor).input(), plain.name()) ? step(plain.name()) : plain;
    }

    /** The path, marked where it leads through a sensitive property of this value. */
    static Path mark(Path path, @Nullable Object root) {
        return path.secretAt(firstSecret(path, root));
    }

    static Change mark(Change change, @Nullable Object before, @Nullable Object after) {
        int depth = firstSecret(change.position(), after);
        if (depth < 0 && !(change instanceof Change.Replace || change instanceof Change.Insert)) {
            depth = firstSecret(change.path(), before);
        }
        return depth < 0
                ? change
                : change.withPaths(
                        change.path().secretAt(depth), change.position().secretAt(depth));
    }

    /** The place's path, marked by the values on the way there. */
    static Path pathOf(Place place) {
        int depth = -1;
        for (Place at = place; at.parent() != null; at = at.parent()) {
            if (isSecret(at.parent().value(), at.path().last())) {
                depth = at.path().size() - 1;
            }
        }
        return place.path().secretAt(depth);
    }

    private static int firstSecret(Path path, @Nullable Object root) {
        Path[] prefixes = new Path[path.size()];
        for (Path at = path; at.size() > 0; at = at.parent()) {
            prefixes[at.size() - 1] = at;
        }
        Object owner = root;
        for (int i = 0; i < prefixes.length; i++) {
            if (isSecret(owner, prefixes[i].last())) {
                return i;
            }
            if (i + 1 < prefixes.length) {
                owner = Values.orNull(Values.child(owner, prefixes[i].last(), prefixes[i].keying()));
            }
        }
        return -1;
    }

    private static boolean isSecret(@Nullable Object owner, Path.Step step) {
        return owner != null && step instanceof Path.Property(String name) && has(owner.getClass(), name);
    }
}
