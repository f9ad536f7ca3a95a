package org.vaadin.addons.flowstate.state.internal.model;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the properties of a class that is not a record. A getter with neither a field nor a setter is none: it computes
 * its value, and no write would wake its readers.
 */
final class Introspection {
    private static final Set<String> HARMLESS_CALLS = Set.of(
            "requireNonNull",
            "checkNotNullParameter",
            "copyOf",
            "<init>",
            "unmodifiableList",
            "unmodifiableSet",
            "unmodifiableMap");

    private final Class<?> type;
    private final List<Field> fields;
    private final List<Method> methods = new ArrayList<>();

    private Introspection(Class<?> type) {
        this.type = type;
        fields = fields(type);
        for (Class<?> at = type; at != null && !Shape.isPlatform(at); at = at.getSuperclass()) {
            for (Method method : at.getDeclaredMethods()) {
                if ((method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0 && !method.isSynthetic()) {
                    method.trySetAccessible();
                    methods.add(method);
                }
            }
        }
    }

    /** In the order of their fields. */
    static List<Member> members(Class<?> type) {
        if (Shape.isPlatform(type) || type.isArray() || Enum.class.isAssignableFrom(type)) {
            return List.of();
        }
        Introspection found = new Introspection(type);
        List<Member> members = found.members(found::beanProperty);
        return members.isEmpty() ? found.members(found::fluentProperty) : members;
    }

    /** Those of superclasses first. What a JPA provider weaves in belongs to one instance, and is left out. */
    static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> at = type; at != null && !Shape.isPlatform(at); at = at.getSuperclass()) {
            List<Field> declared = Arrays.stream(at.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getName().startsWith("$$_hibernate_"))
                    .toList();
            declared.forEach(Field::trySetAccessible);
            fields.addAll(0, declared);
        }
        return fields;
    }

    private List<Member> members(Function<Method, @Nullable Member> property) {
        Map<String, Member> found = new TreeMap<>();
        for (Method getter : methods) {
            Member member = getter.getParameterCount() == 0 ? property.apply(getter) : null;
            if (member != null) {
                found.putIfAbsent(member.name(), member);
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparingInt(member -> fields.indexOf(member.field())))
                .toList();
    }

    private @Nullable Member beanProperty(Method getter) {
        String suffix = getter.getName().replaceFirst("^(get|is)", "");
        // An IDE writes geteMail for the field eMail, and Lombok and Kotlin write getEMail.
        String name = suffix.matches("\\p{Ll}\\p{Lu}.*") && !suffix.equals(getter.getName())
                ? suffix
                : Accessors.beanName(getter.getName());
        if (name == null) {
            return null;
        }
        Method setter = setter("set" + suffix, getter);
        Field field = field(name::equals);
        field = field != null ? field : field(other -> other.equalsIgnoreCase(name) || other.equals(getter.getName()));
        List<Bytecode.Instruction> code = Bytecode.of(getter);
        if (field == null && setter != null && code.size() == 3 && code.get(1).opcode() == Bytecode.GET_FIELD) {
            field = field(code.get(1).name()::equals);
        }
        return field == null && setter == null ? null : member(name, getter, field, setter);
    }

    private @Nullable Member fluentProperty(Method getter) {
        String name = getter.getName();
        Field field = field(name::equals);
        Method setter = field == null ? null : setter(name, getter);
        return setter != null || (field != null && ValueShape.wither(type, name) != null)
                ? member(name, getter, field, setter)
                : null;
    }

    private Member member(String name, Method getter, @Nullable Field field, @Nullable Method setter) {
        return new Member(
                Secrets.step(type, name),
                getter,
                field,
                setter,
                field != null && readsOnly(getter, field),
                setter != null && isPlain(setter));
    }

    private @Nullable Field field(Predicate<String> name) {
        return fields.reversed().stream()
                .filter(field -> name.test(field.getName()))
                .findFirst()
                .orElse(null);
    }

    private @Nullable Method setter(String name, Method getter) {
        List<Method> named = methods.stream()
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == 1)
                .toList();
        Class<?> result = getter.getReturnType();
        return named.stream()
                .filter(method -> method.getParameterTypes()[0].isAssignableFrom(result))
                .findFirst()
                .orElse(result == Optional.class && named.size() == 1 ? named.getFirst() : null);
    }

    private static boolean readsOnly(Method getter, Field field) {
        List<Bytecode.Instruction> code = Bytecode.of(getter);
        return !code.isEmpty()
                && code.stream()
                        .allMatch(step -> step.opcode() == Bytecode.GET_FIELD
                                ? step.name().equals(field.getName())
                                : !step.isCall() || callsPlatform(step));
    }

    /** It can get hold of no object that could change, other than its argument, which it may only store. */
    private boolean isPlain(Method setter) {
        List<Bytecode.Instruction> code = Bytecode.of(setter);
        boolean risky = !isImmutable(setter.getParameterTypes()[0]);
        int stores = 0;
        for (Bytecode.Instruction step : code) {
            Field read = step.opcode() == Bytecode.GET_FIELD ? field(step.name()::equals) : null;
            if ((step.opcode() == Bytecode.GET_FIELD && (read == null || !isImmutable(read.getType())))
                    || (step.isCall() && (!callsPlatform(step) || (risky && !HARMLESS_CALLS.contains(step.name()))))) {
                return false;
            }
            stores += step.opcode() == Bytecode.PUT_FIELD ? 1 : 0;
        }
        return !code.isEmpty() && (!risky || stores == 1);
    }

    private static boolean callsPlatform(Bytecode.Instruction call) {
        return call.owner().startsWith("java/")
                || call.owner().startsWith("kotlin/")
                || call.name().equals("makeConcatWithConstants");
    }

    private static boolean isImmutable(Class<?> type) {
        return (type.isPrimitive()
                        || type.isEnum()
                        || type == String.class
                        || type == UUID.class
                        || MethodType.methodType(type).hasWrappers())
                || type.getPackageName().equals("java.time")
                || type.getPackageName().equals("java.math");
    }
}
