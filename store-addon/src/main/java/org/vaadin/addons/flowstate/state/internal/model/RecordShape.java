package org.vaadin.addons.flowstate.state.internal.model;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Copies a record through its canonical constructor. */
public final class RecordShape extends Shape {
    private final Constructor<?> constructor;

    RecordShape(Class<?> type) {
        super(Arrays.stream(type.getRecordComponents()).map(RecordShape::member).toList());
        try {
            constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw failure(e);
        }
        constructor.trySetAccessible();
    }

    private static Member member(RecordComponent component) {
        Method accessor = component.getAccessor();
        accessor.trySetAccessible();
        return new Member(Secrets.step(component.getDeclaringRecord(), component.getName()), accessor);
    }

    @Override
    public Object copy(Supplier<String> place, Object original, Map<String, @Nullable Object> replaced) {
        @Nullable Object[] arguments = new Object[members().size()];
        for (int i = 0; i < arguments.length; i++) {
            Member member = members().get(i);
            String name = member.step().name();
            arguments[i] = replaced.containsKey(name) ? fit(place, member, replaced.get(name)) : member.read(original);
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }
}
