package org.vaadin.addons.flowstate.persist.internal.json;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import tools.jackson.databind.JavaType;

/** A component of a record or a property of a JavaBean, and how to read and set it. */
public record StoredProperty(
        String name,
        Method getter,
        @Nullable Method setter,
        @Nullable Field field,
        boolean ignored) {
    public JavaType typeIn(JavaType owner) {
        JavaType declaring = requireNonNull(owner.findSuperType(getter.getDeclaringClass()));
        return Json.MAPPER.getTypeFactory().resolveMemberType(getter.getGenericReturnType(), declaring.getBindings());
    }

    public @Nullable Object read(Object owner, JsonPlace place) {
        try {
            return getter.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw place.fault(
                    Reason.UNSUPPORTED,
                    "'" + name + "' cannot be read. Exclude it, or in a module open its package to Flowstate.",
                    e);
        }
    }
}
