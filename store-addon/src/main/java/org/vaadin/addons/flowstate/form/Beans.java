package org.vaadin.addons.flowstate.form;

import java.beans.IntrospectionException;
import java.beans.Introspector;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** The properties of JavaBeans that can be both read and written. */
final class Beans {
    private static final ClassValue<List<Property>> PROPERTIES = new ClassValue<>() {
        @Override
        protected List<Property> computeValue(Class<?> type) {
            return introspect(type);
        }
    };

    record Property(Path.Property step, Method getter, Method setter) {
        @Nullable
        Object read(Object bean) {
            return call(getter, bean);
        }

        void write(Object bean, @Nullable Object value) {
            call(setter, bean, new @Nullable Object[] {value});
        }
    }

    private Beans() {}

    /** Empty for anything but a bean. */
    static List<Property> properties(@Nullable Object value) {
        return value == null ? List.of() : PROPERTIES.get(value.getClass());
    }

    static boolean isBean(@Nullable Object value) {
        return !properties(value).isEmpty();
    }

    /** A modifiable set of the same kind. */
    static Set<?> copyOf(Set<?> set) {
        return switch (set) {
            case EnumSet<?> constants -> constants.clone();
            case SortedSet<?> sorted -> new TreeSet<>(sorted);
            default -> new LinkedHashSet<>(set);
        };
    }

    private static List<Property> introspect(Class<?> type) {
        if (type.isRecord() || Enum.class.isAssignableFrom(type) || isPlatform(type)) {
            return List.of();
        }
        try {
            List<Property> found = new ArrayList<>();
            for (var property : Introspector.getBeanInfo(type).getPropertyDescriptors()) {
                Method getter = property.getReadMethod();
                Method setter = getter == null ? null : setter(type, getter);
                if (getter != null && setter != null && getter.trySetAccessible() && setter.trySetAccessible()) {
                    found.add(new Property(new Path.Property(property.getName()), getter, setter));
                }
            }
            return List.copyOf(found);
        } catch (IntrospectionException e) {
            throw new IllegalArgumentException("Cannot find the properties of " + type.getName() + ".", e);
        }
    }

    // The introspector overlooks setters that return the bean.
    private static @Nullable Method setter(Class<?> type, Method getter) {
        String name = getter.getName().replaceFirst("^(get|is)", "set");
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name)
                        && method.getParameterCount() == 1
                        && method.getParameterTypes()[0].isAssignableFrom(getter.getReturnType()))
                .findFirst()
                .orElse(null);
    }

    static boolean isPlatform(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    private static @Nullable Object call(Method method, Object bean, @Nullable Object... arguments) {
        try {
            return method.invoke(bean, arguments);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException("Cannot call " + method + ".", e);
        }
    }
}
