package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies an immutable class that is not a record, such as a Kotlin data class or one with Lombok's {@code @Value}: by
 * the constructor that takes its fields, or else by a builder, or else by {@code with} methods.
 */
final class ValueShape extends Shape {
    private final @Nullable Constructor<?> constructor;
    private final List<Field> parameters;
    private final @Nullable Method builder;

    private ValueShape(Class<?> type, List<Member> members) {
        super(type, members);
        Constructor<?> longest = Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate -> !candidate.isSynthetic() && candidate.trySetAccessible())
                .max(Comparator.comparingInt(Constructor::getParameterCount))
                .orElse(null);
        parameters = longest == null ? List.of() : parametersOf(longest);
        constructor = parameters.isEmpty() ? null : longest;
        builder = constructor != null
                ? null
                : Stream.of("toBuilder", "builder")
                        .map(name -> method(type, name, 0))
                        .filter(start -> start != null
                                && method(start.getReturnType(), "build", 0) != null
                                && members.stream()
                                        .allMatch(member -> builderStep(start.getReturnType(), member) != null))
                        .findFirst()
                        .orElse(null);
    }

    /** Null if the class is mutable, or offers no way to make a copy. */
    static @Nullable Shape of(Class<?> type, List<Member> members) {
        if (members.isEmpty()
                || Entities.isEntity(type)
                || Modifier.isAbstract(type.getModifiers())
                // Such a class is one value to the stored format, which no path can lead into.
                || Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method ->
                                Entities.find(method, "com.fasterxml.jackson.annotation.JsonValue") != null)) {
            return null;
        }
        List<Field> fields = Introspection.fields(type);
        boolean immutable = members.stream().allMatch(member -> member.setter() == null)
                && fields.stream()
                        .allMatch(field -> (field.getModifiers() & (Modifier.FINAL | Modifier.TRANSIENT)) != 0);
        boolean dataClass = method(type, "component1", 0) != null
                && members.stream().anyMatch(member -> member.setter() == null)
                && Arrays.stream(type.getDeclaredConstructors())
                        .noneMatch(candidate -> candidate.getParameterCount() == 0);
        ValueShape shape = immutable || dataClass ? new ValueShape(type, members) : null;
        // A collection that the class makes for itself would come out empty.
        return shape != null
                        && members.stream().anyMatch(shape::canSet)
                        && members.stream()
                                .allMatch(member ->
                                        shape.canSet(member) || !Collection.class.isAssignableFrom(member.type()))
                ? shape
                : null;
    }

    /** The field that each parameter stands for; empty unless all are certain. */
    private List<Field> parametersOf(Constructor<?> candidate) {
        Map<Integer, String> stored = new HashMap<>();
        List<Bytecode.Instruction> code = Bytecode.of(candidate);
        for (int i = 1; i < code.size(); i++) {
            if (code.get(i).opcode() == Bytecode.PUT_FIELD && code.get(i - 1).opcode() == Bytecode.LOAD) {
                stored.putIfAbsent(code.get(i - 1).variable(), code.get(i).name());
            }
        }
        List<Field> found = new ArrayList<>();
        int variable = 1;
        for (Parameter parameter : candidate.getParameters()) {
            String name = stored.getOrDefault(variable, parameter.isNamePresent() ? parameter.getName() : null);
            List<Field> matching = fields().stream()
                    .filter(field -> parameter.getType().isAssignableFrom(field.getType()))
                    .filter(field -> name == null
                            ? !stored.containsValue(field.getName())
                            : field.getName().equals(name))
                    .toList();
            if (matching.size() != 1 || found.contains(matching.getFirst())) {
                return List.of();
            }
            found.add(matching.getFirst());
            variable += parameter.getType() == long.class || parameter.getType() == double.class ? 2 : 1;
        }
        return found;
    }

    private static @Nullable Method method(Class<?> type, String name, int parameters) {
        return Stream.concat(Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getMethods()))
                .filter(method -> method.getName().equalsIgnoreCase(name)
                        && method.getParameterCount() == parameters
                        && method.trySetAccessible())
                .findFirst()
                .orElse(null);
    }

    static @Nullable Method wither(Class<?> type, String property) {
        Method wither = method(type, "with" + property, 1);
        return wither != null && wither.getReturnType().isAssignableFrom(type) ? wither : null;
    }

    private static @Nullable Method builderStep(Class<?> builder, Member member) {
        return Stream.of("", "set", "with")
                .map(prefix -> method(builder, prefix + member.name(), 1))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private boolean canSet(Member member) {
        return takes(member) || builder != null || member.setter() != null || wither(type, member.name()) != null;
    }

    private boolean takes(Member member) {
        return member.field() != null && parameters.contains(member.field());
    }

    @Override
    public @Nullable String whyUnwritable(Object owner, Member member) {
        return canSet(member)
                ? null
                : "the constructor of " + type.getSimpleName()
                        + " does not take it. Add it there, or give the class a with method for it.";
    }

    @Override
    Object copyOf(Site site, Object original, Map<String, @Nullable Object> replaced) {
        Map<Member, @Nullable Object> given = new LinkedHashMap<>();
        replaced.forEach((name, value) -> given.put(
                requireNonNull(member(name)), requireNonNull(member(name)).fit(site, original, value)));
        if (builder != null) {
            Object building = requireNonNull(call(builder, original));
            for (Member member : members()) {
                call(requireNonNull(builderStep(builder.getReturnType(), member)), building, new @Nullable Object[] {
                    given.containsKey(member) ? given.get(member) : member.read(original)
                });
            }
            return requireNonNull(call(requireNonNull(method(builder.getReturnType(), "build", 0)), building));
        }
        Object copy = constructor == null ? original : construct(constructor, original, given);
        for (Map.Entry<Member, @Nullable Object> entry : given.entrySet()) {
            Member member = entry.getKey();
            Method wither = takes(member) ? null : wither(type, member.name());
            if (wither != null) {
                copy = requireNonNull(call(wither, copy, new @Nullable Object[] {entry.getValue()}));
            } else if (!takes(member) && member.setter() != null) {
                copy = duplicate(copy);
                Sandbox.write(copy, member, entry.getValue(), site);
            }
        }
        return copy;
    }

    private Object construct(Constructor<?> whole, Object original, Map<Member, @Nullable Object> given) {
        Object source = duplicate(original);
        given.forEach((member, value) -> {
            if (takes(member)) {
                member.writeField(source, value);
            }
        });
        Object copy = create(
                whole, parameters.stream().map(field -> get(field, source)).toArray());
        fields().stream()
                .filter(field -> !parameters.contains(field)
                        && (field.getModifiers() & (Modifier.FINAL | Modifier.TRANSIENT)) == 0)
                .forEach(field -> set(field, copy, get(field, original)));
        return copy;
    }
}
