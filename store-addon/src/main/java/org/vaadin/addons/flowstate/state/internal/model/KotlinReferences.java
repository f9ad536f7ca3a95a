package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** Reads Kotlin's {@code Task::title}, which reaches Java inside a wrapper. By name, so that Kotlin stays optional. */
final class KotlinReferences {
    private static final String PACKAGE = "kotlin.jvm.internal.";

    private KotlinReferences() {}

    /** Null unless the function does nothing but call an unbound reference. */
    static Accessors.@Nullable Lambda inspect(Serializable function) {
        Object reference = wrapped(function);
        if (reference == null || !isUnbound(reference)) {
            return null;
        }
        Class<?> owner = (Class<?>) ask(ask(reference, "getOwner"), "getJClass");
        String name = (String) ask(reference, "getName");
        String getter = ((String) ask(reference, "getSignature")).replaceFirst("\\(.*", "");
        String property = Accessors.propertyName(owner, owner.isRecord() ? name : getter);
        Member member = property == null ? null : Shape.of(owner).member(property);
        return new Accessors.Lambda(
                owner.getName() + "::" + name,
                owner,
                member == null ? Object.class : Shape.boxed(member.type()),
                false,
                property == null ? null : new Path.Property(property));
    }

    private static @Nullable Object wrapped(Serializable function) {
        Class<?> type = function.getClass();
        SerializedLambda lambda = Accessors.serialized(function);
        if (lambda == null) {
            List<Field> fields = Introspection.fields(type);
            return type.getName().contains("$sam$") && fields.size() == 1
                    ? Shape.get(fields.getFirst(), function)
                    : null;
        }
        boolean onlyPassesOn = lambda.getCapturedArgCount() == 1
                && lambda.getCapturedArg(0) != null
                && isUnbound(lambda.getCapturedArg(0))
                && Arrays.stream(implementing(lambda, type).getDeclaredMethods())
                        .filter(method -> method.getName().equals(lambda.getImplMethodName()))
                        .allMatch(method -> Bytecode.of(method).stream()
                                        .filter(step ->
                                                step.isCall() && !step.name().startsWith("checkNotNull"))
                                        .count()
                                <= 1);
        return onlyPassesOn ? lambda.getCapturedArg(0) : null;
    }

    private static Class<?> implementing(SerializedLambda lambda, Class<?> type) {
        return MethodType.fromMethodDescriptorString("()L" + lambda.getImplClass() + ";", type.getClassLoader())
                .returnType();
    }

    // One that is bound to a receiver needs an instance for each, and so has no shared one.
    private static boolean isUnbound(Object reference) {
        Class<?> parent = reference.getClass().getSuperclass();
        return parent != null
                && parent.getName().startsWith(PACKAGE)
                && parent.getName().matches(".*(PropertyReference1|FunctionReference)Impl")
                && Arrays.stream(reference.getClass().getFields())
                        .anyMatch(field -> field.getName().equals("INSTANCE"));
    }

    private static Object ask(Object owner, String method) {
        try {
            return requireNonNull(Shape.call(owner.getClass().getMethod(method), owner));
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException("Cannot read a property reference of this version of Kotlin.", e);
        }
    }
}
