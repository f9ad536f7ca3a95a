package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.beans.Introspector;
import java.io.Serializable;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** Finds out which property a method reference reads, once per lambda class. */
public final class Accessors {
    private static final ClassValue<AtomicReference<@Nullable Lambda>> LAMBDAS = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Lambda> computeValue(Class<?> type) {
            return new AtomicReference<>();
        }
    };

    /**
     * What is known of a function.
     *
     * @param method names the code behind it, the same in every JVM that runs this build
     * @param property what it reads, if it is a reference to an accessor
     */
    public record Lambda(
            String method, Class<?> input, Class<?> output, boolean captures, Path.@Nullable Property property) {}

    private Accessors() {}

    public static Path.Property property(Serializable accessor) {
        Lambda lambda = inspect(requireNonNull(accessor, "accessor"));
        if (lambda.property() == null) {
            throw new IllegalArgumentException("Cannot link through " + lambda.method()
                    + ": it is not a reference to a record accessor or a JavaBean getter. Write it as Task::title or"
                    + " Person::getName, one step per call. To compute a value, use select.");
        }
        return lambda.property();
    }

    public static Lambda inspect(Serializable function) {
        AtomicReference<@Nullable Lambda> cached = LAMBDAS.get(function.getClass());
        Lambda lambda = cached.get();
        if (lambda == null) {
            Lambda reference = KotlinReferences.inspect(function);
            if (reference != null) {
                // One class of wrapper may carry any property.
                return reference;
            }
            lambda = resolve(function);
            cached.set(lambda);
        }
        return lambda;
    }

    private static Lambda resolve(Serializable function) {
        Class<?> type = function.getClass();
        SerializedLambda lambda = serialized(function);
        if (lambda != null) {
            return describe(lambda, type.getClassLoader());
        }
        boolean captures = Arrays.stream(type.getDeclaredFields()).anyMatch(f -> !Modifier.isStatic(f.getModifiers()));
        return new Lambda(type.getName(), Object.class, Object.class, captures, null);
    }

    /**
     * What to serialize in place of a function, so that a lambda comes back as a copy that nothing else refers to. Java cannot
     * restore a second reference to a lambda from within what that captures.
     */
    public static Object unshared(Serializable function) {
        try {
            SerializedLambda copy = function.getClass().isHidden() ? serialized(function) : null;
            return copy == null ? function : copy;
        } catch (IllegalArgumentException inAClosedModule) {
            return function;
        }
    }

    /** Null for an ordinary class. */
    static @Nullable SerializedLambda serialized(Serializable function) {
        try {
            Method writeReplace = function.getClass().getDeclaredMethod("writeReplace");
            writeReplace.setAccessible(true);
            return writeReplace.invoke(function) instanceof SerializedLambda lambda ? lambda : null;
        } catch (NoSuchMethodException e) {
            return null;
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw new IllegalArgumentException(
                    "Cannot inspect " + function.getClass().getName()
                            + ". Open its package to Flowstate in module-info.java.",
                    e);
        }
    }

    private static Lambda describe(SerializedLambda lambda, ClassLoader loader) {
        MethodType signature = MethodType.fromMethodDescriptorString(lambda.getInstantiatedMethodType(), loader);
        Class<?> input = signature.parameterType(0);
        int kind = lambda.getImplMethodKind();
        boolean captures = lambda.getCapturedArgCount() > 0;
        boolean unbound = !captures
                && (kind == MethodHandleInfo.REF_invokeVirtual || kind == MethodHandleInfo.REF_invokeInterface);
        String name = unbound ? propertyName(input, lambda.getImplMethodName()) : null;
        return new Lambda(
                lambda.getImplClass().replace('/', '.') + "::" + lambda.getImplMethodName(),
                input,
                unbound ? declaredResult(lambda, loader) : Object.class,
                captures,
                name == null ? null : new Path.Property(name));
    }

    private static Class<?> declaredResult(SerializedLambda lambda, ClassLoader loader) {
        return Shape.boxed(MethodType.fromMethodDescriptorString(lambda.getImplMethodSignature(), loader)
                .returnType());
    }

    static @Nullable String propertyName(Class<?> owner, String method) {
        if (!Modifier.isAbstract(owner.getModifiers())) {
            return Shape.of(owner).nameOf(method);
        }
        if (owner.isSealed()) {
            // A case that computes the value has nothing to link to.
            String common = null;
            for (Class<?> subtype : owner.getPermittedSubclasses()) {
                common = propertyName(subtype, method);
                if (common == null) {
                    break;
                }
            }
            return common;
        }
        if (Shape.isPlatform(owner)) {
            return null;
        }
        // The class that implements it is known only once there is a value.
        String bean = beanName(method);
        return bean == null ? method : bean;
    }

    static @Nullable String beanName(String method) {
        int prefix = method.startsWith("get") ? 3 : method.startsWith("is") ? 2 : 0;
        return prefix > 0 && method.length() > prefix && !Character.isLowerCase(method.charAt(prefix))
                ? Introspector.decapitalize(method.substring(prefix))
                : null;
    }
}
