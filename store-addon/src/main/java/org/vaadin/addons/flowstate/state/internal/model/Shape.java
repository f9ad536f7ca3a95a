package org.vaadin.addons.flowstate.state.internal.model;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;

/** The properties of a class, and how to make a copy in which some of them differ. */
public abstract sealed class Shape permits RecordShape, BeanShape {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return type.isRecord() && !isPlatform(type) ? new RecordShape(type) : new BeanShape(type);
        }
    };

    private static final Map<Class<?>, Class<?>> BOXES = Map.of(
            boolean.class,
            Boolean.class,
            byte.class,
            Byte.class,
            short.class,
            Short.class,
            char.class,
            Character.class,
            int.class,
            Integer.class,
            long.class,
            Long.class,
            float.class,
            Float.class,
            double.class,
            Double.class);

    public record Member(Path.Property step, Method getter) {

        public @Nullable Object read(Object owner) {
            try {
                return getter.invoke(owner);
            } catch (ReflectiveOperationException e) {
                throw failure(e);
            }
        }
    }

    private static final int SCANNED = 12;

    private final List<Member> members;
    private final Member[] first;
    private final String[] firstNames;
    private final Map<String, Member> byName = new HashMap<>();

    Shape(List<Member> members) {
        this.members = members;
        first = members.stream().limit(SCANNED).toArray(Member[]::new);
        firstNames = Arrays.stream(first).map(member -> member.step().name()).toArray(String[]::new);
        members.forEach(member -> byName.put(member.step().name(), member));
    }

    public static Shape of(Class<?> type) {
        return SHAPES.get(type);
    }

    static boolean isPlatform(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** In the order of declaration. */
    public final List<Member> members() {
        return members;
    }

    public final boolean isLeaf() {
        return members.isEmpty();
    }

    public final @Nullable Member member(String name) {
        // A link's names are the very strings that the members have, and most classes have few.
        for (int i = 0; i < firstNames.length; i++) {
            if (firstNames[i] == name) {
                return first[i];
            }
        }
        return byName.get(name);
    }

    final @Nullable String nameOf(String getter) {
        for (Member member : members) {
            if (member.getter().getName().equals(getter)) {
                return member.step().name();
            }
        }
        return null;
    }

    /** Copies the value at a place, with these properties replaced. */
    public abstract Object copy(Supplier<String> place, Object original, Map<String, @Nullable Object> replaced);

    /** Checks a value against a property's declared type, converting collections that are declared by class. */
    static @Nullable Object fit(Supplier<String> place, Member member, @Nullable Object value) {
        Class<?> type = member.getter().getReturnType();
        if (value == null ? !type.isPrimitive() : type.isInstance(value) || boxes(type, value)) {
            return value;
        }
        Object converted =
                value == null ? null : type == EnumMap.class ? enumMap(member, value) : mutableCopy(type, value);
        if (converted == null) {
            throw new IllegalArgumentException("Cannot write "
                    + place.get() + "." + member.step().name() + ": it is declared as " + type.getSimpleName()
                    + (value == null
                            ? ", which cannot be null. Give a value, or declare it with the boxed type."
                            : ", but the value is a " + value.getClass().getSimpleName() + "."));
        }
        return converted;
    }

    // An empty map does not tell the type of its keys; the declaration does.
    @SuppressWarnings({"unchecked", "rawtypes"})
    private static @Nullable Object enumMap(Member member, Object value) {
        if (value instanceof Map<?, ?> map
                && member.getter().getGenericReturnType() instanceof ParameterizedType declared
                && declared.getActualTypeArguments()[0] instanceof Class<?> keys) {
            Map copy = new EnumMap(keys);
            copy.putAll(map);
            return copy;
        }
        return mutableCopy(EnumMap.class, value);
    }

    private static boolean boxes(Class<?> type, Object value) {
        return type.isPrimitive() && BOXES.get(type) == value.getClass();
    }

    @SuppressWarnings({"JdkObsolete", "unchecked", "rawtypes"}) // The user's declaration chooses the class.
    static @Nullable Object mutableCopy(Class<?> type, Object value) {
        Object copy = switch (value) {
            case List<?> list -> type == LinkedList.class ? new LinkedList<>(list) : new ArrayList<>(list);
            case Set<?> set -> new LinkedHashSet<>(set);
            case Entries entries when entries.isSorted() -> entries.toTreeMap();
            case SortedMap<?, ?> map -> new TreeMap<>(map);
            case Map<?, ?> map when type == EnumMap.class && !map.isEmpty() -> new EnumMap(map);
            case Map<?, ?> map -> new LinkedHashMap<>(map);
            default -> null;
        };
        return type.isInstance(copy) ? copy : null;
    }

    /** What the user's code threw goes to the caller as it is. */
    static RuntimeException failure(ReflectiveOperationException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        return e.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException(
                        "Cannot use a class of the model. In a module, open its package to Flowstate.", e);
    }
}
