package org.vaadin.addons.flowstate.url.internal.text;

import java.io.Serializable;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * One component of a record as the values of one parameter.
 *
 * @param type of the component, or of its items
 * @param collection {@code List} or {@code Set}, or null for a single value
 */
record ComponentParameter(
        String name, Class<?> type, @Nullable Class<?> collection, boolean primitive) implements Serializable {
    /** Needed only where the default is something else. Text has none: an absent one is written as empty. */
    private static final String NULL = "~";

    static ComponentParameter of(Member component) {
        Class<?> declared = component.type();
        Type written = component.getter().getGenericReturnType();
        boolean many = declared == List.class || declared == Set.class;
        Type item =
                many && written instanceof ParameterizedType generic ? generic.getActualTypeArguments()[0] : declared;
        Class<?> type = item instanceof Class<?> plain ? Shape.boxed(plain) : Object.class;
        if (!ParameterType.supports(type)) {
            throw new IllegalArgumentException(
                    "Cannot keep " + component.getter().getDeclaringClass().getSimpleName() + "."
                            + component.name() + " in the address: it is a "
                            + written.getTypeName()
                            + ". Use text, a number, a boolean, an enum, a date, a UUID, or a List or Set of one of those.");
        }
        return new ComponentParameter(component.name(), type, many ? declared : null, declared.isPrimitive());
    }

    /** Never empty. */
    List<String> print(@Nullable Object value) {
        if (collection == null) {
            return List.of(value != null ? ParameterType.print(value) : type == String.class ? "" : NULL);
        }
        Collection<?> all = value == null ? List.of() : (Collection<?>) value;
        List<String> items =
                all.stream().filter(Objects::nonNull).map(ParameterType::print).toList();
        return items.isEmpty() ? List.of("") : items;
    }

    /** Throws if the texts are no value of the component. */
    @Nullable
    Object read(List<String> texts) {
        if (collection == null) {
            String text = texts.getFirst();
            return text.equals(NULL) && !primitive && type != String.class ? null : ParameterType.read(type, text);
        }
        List<Object> items = texts.equals(List.of(""))
                ? List.of()
                : texts.stream()
                        .flatMap(text -> type == String.class ? Stream.of(text) : Stream.of(text.split(",", -1)))
                        .map(text -> ParameterType.read(type, text))
                        .toList();
        return collection == List.class ? items : Collections.unmodifiableSet(new LinkedHashSet<>(items));
    }
}
