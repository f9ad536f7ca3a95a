package org.vaadin.addons.flowstate.internal.vaadin;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reaches members that Vaadin's components keep to themselves. {@link VaadinCheck} lists each one. */
final class PrivateMember {
    private PrivateMember() {}

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> @Nullable T get(Class<?> owner, String name, Object target) {
        try {
            return (T) field(owner, name).get(target);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Flowstate works with Vaadin " + VaadinCheck.VERSIONS, e);
        }
    }

    static void set(Class<?> owner, String name, Object target, @Nullable Object value) {
        try {
            field(owner, name).set(target, value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Flowstate works with Vaadin " + VaadinCheck.VERSIONS, e);
        }
    }

    static @Nullable Object call(Class<?> owner, String name, Object target, Object... arguments) {
        Method method = Stream.of(owner.getDeclaredMethods())
                .filter(each -> each.getName().equals(name) && each.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow();
        method.setAccessible(true);
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw Unchecked.rethrow(e.getCause() instanceof Exception cause ? cause : e);
        } catch (IllegalAccessException e) {
            throw new LinkageError("The method was made accessible.", e);
        }
    }
}
