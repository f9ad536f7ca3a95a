package org.vaadin.addons.flowstate.state.internal.model;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a record through its canonical constructor. */
public final class RecordShape extends Shape {
    private final Constructor<?> constructor;

    RecordShape(Class<?> type) {
        super(
                type,
                Arrays.stream(type.getRecordComponents())
                        .map(RecordShape::member)
                        .toList());
        try {
            constructor = type.getDeclaredConstructor(
                    members().stream().map(Member::type).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw failure(e);
        }
        constructor.trySetAccessible();
    }

    private static Member member(RecordComponent component) {
        Method accessor = component.getAccessor();
        accessor.trySetAccessible();
        return new Member(
                Secrets.step(component.getDeclaringRecord(), component.getName()), accessor, null, null, true, false);
    }

    @Override
    public Object allocate() {
        return create(
                constructor,
                members().stream().map(member -> blank(member.type())).toArray());
    }

    @Override
    Object copyOf(Site site, Object original, Map<String, @Nullable Object> replaced) {
        @Nullable Object[] arguments = new Object[members().size()];
        for (int i = 0; i < arguments.length; i++) {
            Member member = members().get(i);
            arguments[i] = replaced.containsKey(member.name())
                    ? member.fit(site, original, replaced.get(member.name()))
                    : member.read(original);
        }
        return create(constructor, arguments);
    }
}
