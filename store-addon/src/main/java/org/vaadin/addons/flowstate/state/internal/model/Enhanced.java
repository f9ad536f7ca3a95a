package org.vaadin.addons.flowstate.state.internal.model;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.LazyInitializationException;
import org.hibernate.bytecode.enhance.spi.interceptor.BytecodeLazyAttributeInterceptor;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.jspecify.annotations.Nullable;

/**
 * Entities whose classes Hibernate has enhanced. Such an entity is its own proxy, may lack single columns, and is saved only
 * as far as it knows itself to be changed.
 */
public final class Enhanced {
    // Asked before any of Hibernate's types is, since Java loads a class only when an instruction needs it.
    private static final boolean PRESENT = Shape.isPresent("org.hibernate.engine.spi.SelfDirtinessTracker");

    private Enhanced() {}

    /** Tells an entity of a change that went past its setter. */
    public static void changed(Object entity, String property) {
        if (PRESENT && entity instanceof SelfDirtinessTracker tracker) {
            tracker.$$_hibernate_trackChange(property);
        }
    }

    /** Whether it has nothing but its id. */
    static boolean isHollow(@Nullable Object entity) {
        return PRESENT
                && entity instanceof PersistentAttributeInterceptable
                && !org.hibernate.Hibernate.isInitialized(entity);
    }

    static boolean lacks(Object entity, Field field) {
        return PRESENT
                && entity instanceof PersistentAttributeInterceptable enhanced
                && enhanced.$$_hibernate_getInterceptor() instanceof BytecodeLazyAttributeInterceptor loader
                && !loader.isAttributeLoaded(field.getName());
    }

    /** Has a copy refuse to read what its original lacks, which it would otherwise show as null. */
    static void copyGaps(Object original, Object copy, List<Field> fields) {
        if (PRESENT && copy instanceof PersistentAttributeInterceptable) {
            Set<String> lacking = fields.stream()
                    .filter(field -> lacks(original, field))
                    .map(Field::getName)
                    .collect(Collectors.toSet());
            if (!lacking.isEmpty()) {
                new LackingColumns(lacking).watch(copy);
            }
        }
    }

    private record LackingColumns(Set<String> names) implements InvocationHandler {

        void watch(Object copy) {
            Class<?> type = BytecodeLazyAttributeInterceptor.class;
            ((PersistentAttributeInterceptable) copy).$$_hibernate_setInterceptor((BytecodeLazyAttributeInterceptor)
                    Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
        }

        // Each read and write is given the entity, the property's name and, last, the value to go on with.
        @Override
        public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments) {
            String call = method.getName();
            if (call.startsWith("read") && names.contains(arguments[1])) {
                throw new LazyInitializationException(arguments[1] + " was not loaded when its entity was copied");
            }
            return switch (call) {
                case "isAttributeLoaded" -> !names.contains(arguments[0]);
                case "hasAnyUninitializedAttributes" -> true;
                default -> call.startsWith("read") || call.startsWith("write") ? arguments[arguments.length - 1] : null;
            };
        }
    }
}
