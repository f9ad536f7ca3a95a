package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties of a class, and how to make a copy in which some of them differ. */
public abstract sealed class Shape permits RecordShape, BeanShape, ValueShape {
    private static final int SCANNED = 12;
    private static final Map<Class<?>, Object> ZEROS = Stream.<Class<?>>of(
                    boolean.class,
                    byte.class,
                    short.class,
                    char.class,
                    int.class,
                    long.class,
                    float.class,
                    double.class)
            .collect(Collectors.toMap(type -> type, type -> Array.get(Array.newInstance(type, 1), 0)));

    private static final Set<Throwable> THROWN_BY_MODELS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            if (type.isRecord() && !isPlatform(type)) {
                return new RecordShape(type);
            }
            List<Member> members = Introspection.members(type);
            return requireNonNullElseGet(ValueShape.of(type, members), () -> new BeanShape(type, members));
        }
    };

    /** Where a copy is made. */
    public interface Site {
        /** For messages. */
        String describe();

        /** Hears of each copy, with the properties that were set on it. */
        default void copied(Object original, Object copy, Set<String> written) {}
    }

    final Class<?> type;
    private final List<Member> members;
    private final List<Field> fields;
    private final List<Field> lasting;
    private final Set<Field> references;
    private final List<String> domain;
    final boolean allocatable;
    private final Member[] first;
    private final String[] firstNames;
    private final Map<String, Member> byName = new HashMap<>();
    private final boolean ownEquals;
    private volatile @Nullable Constructor<?> allocator;

    Shape(Class<?> type, List<Member> members) {
        this.type = type;
        this.members = members;
        fields = Introspection.fields(type);
        first = members.stream().limit(SCANNED).toArray(Member[]::new);
        firstNames = Arrays.stream(first).map(Member::name).toArray(String[]::new);
        members.forEach(member -> byName.put(member.name(), member));
        ownEquals = Arrays.stream(type.getMethods())
                .anyMatch(method -> method.getName().equals("equals") && method.getDeclaringClass() != Object.class);
        lasting = fields.stream()
                .filter(field -> !Modifier.isTransient(field.getModifiers()))
                .toList();
        references = fields.stream().filter(this::isMappedAsReference).collect(Collectors.toSet());
        domain = Arrays.stream(type.getPackageName().split("[.]", 3)).limit(2).toList();
        allocatable = !Modifier.isAbstract(type.getModifiers()) && (plainConstructor() != null || isSelfContained());
    }

    public static Shape of(Class<?> type) {
        return SHAPES.get(type);
    }

    public static boolean isPlatform(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** Whether an optional library has brought this class. */
    public static boolean isPresent(String type) {
        try {
            Class.forName(type, false, Shape.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Whether it is a JavaBean or a proxy for one. */
    public static boolean isBean(@Nullable Object value) {
        return value != null
                && !Containers.isContainer(value)
                && of(Lazy.classOf(value)).isMutable();
    }

    /** Whether it is a record, a JavaBean or an immutable class that can be copied, or a proxy for one. */
    public static boolean hasParts(@Nullable Object value) {
        return value != null
                && !Containers.isContainer(value)
                && of(Lazy.classOf(value)).isComposite();
    }

    /**
     * Whether an object that a bean holds may be changed by that bean's code, and is data rather than a service or a
     * component: a serializable or mapped bean, or any class from the same part of the application.
     */
    public static boolean isMutablePart(Object value, Object holder) {
        Class<?> type = value.getClass();
        Shape shape = of(type);
        if (shape.fields.isEmpty()
                || type.isRecord()
                || type.isHidden()
                || type.isAnonymousClass()
                || !shape.isSelfContained()
                || !shape.allocatable) {
            return false;
        }
        return (shape.isMutable()
                        && (value instanceof Serializable || Entities.isEntity(type) || Entities.isEmbeddable(type)))
                || (!(shape instanceof ValueShape) && shape.domain.equals(of(holder.getClass()).domain));
    }

    /** Whether {@link #fields} are all of its state. */
    public final boolean isSelfContained() {
        Class<?> at = type;
        while (!isPlatform(at) && !at.getName().startsWith("com.vaadin.flow.")) {
            at = requireNonNullElse(at.getSuperclass(), Object.class);
        }
        return at == Object.class;
    }

    /** Whether its instances are changed in place, and so have an identity. */
    public boolean isMutable() {
        return false;
    }

    public final boolean isComposite() {
        return isMutable() || !(this instanceof BeanShape);
    }

    /** Whether two of its instances can be equal. */
    public final boolean hasOwnEquals() {
        return ownEquals;
    }

    /** In the order of declaration. */
    public final List<Member> members() {
        return members;
    }

    public final List<Field> fields() {
        return fields;
    }

    /** The fields that are not transient. */
    public final List<Field> lastingFields() {
        return lasting;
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

    /** The property with this name, or whose field has it. */
    public final @Nullable Member memberOrField(String name) {
        Member member = member(name);
        return member != null
                ? member
                : members.stream()
                        .filter(other ->
                                other.field() != null && other.field().getName().equals(name))
                        .findFirst()
                        .orElse(null);
    }

    public final boolean isReference(Field field) {
        return references.contains(field);
    }

    private boolean isMappedAsReference(Field field) {
        Member member = memberOrField(field.getName());
        return member != null && Entities.isReference(member);
    }

    final @Nullable String nameOf(String getter) {
        return members.stream()
                .filter(member -> member.getter().getName().equals(getter))
                .map(Member::name)
                .findFirst()
                .orElse(null);
    }

    /** Null if a link may write the property, and otherwise the reason and the remedy. */
    public @Nullable String whyUnwritable(Object owner, Member member) {
        return null;
    }

    /** Copies a value, with these properties replaced. Nothing that it holds is changed or loaded. */
    public final Object copy(Site site, Object original, Map<String, @Nullable Object> replaced) {
        Object copy = copyOf(site, original, replaced);
        site.copied(original, copy, replaced.keySet());
        return copy;
    }

    abstract Object copyOf(Site site, Object original, Map<String, @Nullable Object> replaced);

    /** The value with each property as a function makes it: a copy, unless they all stay the very same. */
    public Object map(Site site, Object value, BiFunction<Member, @Nullable Object, @Nullable Object> function) {
        Map<String, @Nullable Object> replaced = new HashMap<>();
        for (Member member : members) {
            Object before = member.peek(value);
            Object after = function.apply(member, before);
            if (after != before) {
                replaced.put(member.name(), after);
            }
        }
        return replaced.isEmpty() ? value : copy(site, value, replaced);
    }

    /** A copy with the same fields, for which none of the class's code but a constructor without arguments runs. */
    public final Object duplicate(Object original) {
        Object copy = allocate();
        for (Field field : fields) {
            set(field, copy, get(field, original));
        }
        Enhanced.copyGaps(original, copy, fields);
        return copy;
    }

    private @Nullable Constructor<?> plainConstructor() {
        return isPlatform(type)
                ? null
                : Arrays.stream(type.getDeclaredConstructors())
                        .filter(candidate -> candidate.getParameterCount() == 0 && candidate.trySetAccessible())
                        .findFirst()
                        .orElse(null);
    }

    /** A blank instance. A class without a constructor for that is made as deserialization would make it. */
    public Object allocate() {
        Constructor<?> known = allocator;
        if (known == null) {
            known = requireNonNullElseGet(plainConstructor(), this::serializationConstructor);
            allocator = known;
        }
        return create(known);
    }

    /** A blank value to stand in for a null one; null if this is an entity, or does not accept being blank. */
    public final @Nullable Object blankPart() {
        try {
            return isComposite() && !Entities.isEntity(type) ? allocate() : null;
        } catch (Exception refused) {
            return null;
        }
    }

    // By name, since the compiler warns of the package, although the JDK keeps it for this very purpose.
    private Constructor<?> serializationConstructor() {
        try {
            Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
            return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                            factory.getMethod("getReflectionFactory").invoke(null),
                            type,
                            Object.class.getConstructor());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot copy a " + type.getName() + ". Give it a constructor without arguments.", e);
        }
    }

    /** Null, or the zero of a primitive type. */
    public static @Nullable Object blank(Class<?> type) {
        return ZEROS.get(type);
    }

    /** The wrapper of a primitive type, and any other as it is. */
    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    public static @Nullable Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw failure(e);
        }
    }

    public static void set(Field field, Object owner, @Nullable Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw failure(e);
        }
    }

    static @Nullable Object call(Method method, Object owner, @Nullable Object... arguments) {
        try {
            return method.invoke(owner, arguments);
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }

    static Object create(Constructor<?> constructor, @Nullable Object... arguments) {
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }

    /** Whether a constructor, a getter or a setter threw it. */
    public static boolean wasThrownByModel(Throwable thrown) {
        return THROWN_BY_MODELS.contains(thrown);
    }

    /** What the user's code threw goes to the caller as it is. */
    static RuntimeException failure(ReflectiveOperationException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        if (e.getCause() instanceof RuntimeException cause) {
            THROWN_BY_MODELS.add(cause);
            return cause;
        }
        return new IllegalStateException(
                "Cannot use a class of the model. In a module, open its package to Flowstate.", e);
    }
}
