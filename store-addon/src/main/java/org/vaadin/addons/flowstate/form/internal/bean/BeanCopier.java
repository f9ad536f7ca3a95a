package org.vaadin.addons.flowstate.form.internal.bean;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Makes a value that a form can hold out of one whose beans have been changed in place. It copies only what it must. */
public final class BeanCopier {
    private static final int DEEPEST = 100;

    private final BeanImage image;
    private final Origins origins;
    private final boolean back;
    private final Map<Entities.Row, List<Object>> loaded = new HashMap<>();
    private final IdentityHashMap<Object, Object> done = new IdentityHashMap<>();
    private int depth;

    private BeanCopier(BeanImage image, Origins origins, boolean back) {
        this.image = image;
        this.origins = origins;
        this.back = back;
    }

    /** Gives each value as it was when the image was taken. Values that share their parts go on doing so. */
    public static UnaryOperator<Object> past(BeanImage image, Origins origins) {
        BeanCopier rewrite = new BeanCopier(image, origins, true);
        return value -> requireNonNull(rewrite.rewrite(value, false));
    }

    /**
     * The value as it is now, with a copy for each bean that a store would otherwise take for the one it has.
     *
     * @param lenders lend their loaded parts where the value has lazy ones, since fields may be bound to those. The newest
     *     comes first, and what the form shows last.
     */
    public static Object asNow(Object value, List<Object> lenders, BeanImage image, Origins origins) {
        BeanCopier rewrite = new BeanCopier(image, origins, false);
        for (Object lender : lenders) {
            ShownParts.byRow(lender)
                    .forEach((row, part) -> rewrite.loaded
                            .computeIfAbsent(row, any -> new ArrayList<>())
                            .add(part));
        }
        return requireNonNull(rewrite.rewrite(value, false));
    }

    private @Nullable Object rewrite(@Nullable Object given, boolean referred) {
        Object value = Lazy.behind(given);
        if (value == null || Values.isScalar(value) || depth > DEEPEST) {
            return given;
        }
        if (!Lazy.isLoaded(value)) {
            List<Object> twins = Containers.isContainer(value) ? null : loaded.get(Entities.rowOf(value));
            return twins == null ? given : twins.getLast();
        }
        boolean bean = Shape.isBean(value);
        // A field's items hold this very instance, and what happens inside it is not this form's affair.
        if (bean && referred && loaded.isEmpty() && !origins.wasEdited(value)) {
            return given;
        }
        Object result = done.putIfAbsent(value, value);
        if (result == null) {
            depth++;
            result = Containers.isContainer(value) ? container(value, referred) : bean ? bean(value) : immutable(value);
            depth--;
            done.put(value, result);
        }
        return result == value ? given : result;
    }

    private Object container(Object container, boolean referred) {
        List<@Nullable Object> before = back ? image.past(container) : Containers.items(container);
        List<@Nullable Object> items = new ArrayList<>(before);
        items.replaceAll(item -> rewrite(item, referred));
        return Containers.areIdentical(before, items) && !image.isChanged(container)
                ? container
                : Containers.forState(container, back ? image.pastKeys(container) : Containers.keys(container), items);
    }

    private Object bean(Object bean) {
        Shape shape = Shape.of(bean.getClass());
        List<Field> fields = BeanImage.fieldsOf(bean);
        List<@Nullable Object> held = back ? image.past(bean) : BeanImage.present(bean);
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            Object part = held.get(i);
            part = rewrite(
                    Containers.isContainer(part) && !Lazy.isLoaded(part) ? lent(bean, field) : part,
                    shape.isReference(field) || hasOwnId(part));
            if (part == null || field.getType().isPrimitive() || field.getType().isInstance(part)) {
                held.set(i, part);
            }
        }
        boolean hasNewId = !back && origins.keyOf(bean) != null && Entities.rowOf(bean) != null;
        if (BeanImage.areAlike(held, BeanImage.present(bean)) && !hasNewId && !image.isChanged(bean)) {
            return bean;
        }
        Object copy = shape.duplicate(bean);
        IntStream.range(0, fields.size()).forEach(i -> Shape.set(fields.get(i), copy, held.get(i)));
        origins.copied(bean, copy, Set.of());
        if (hasNewId) {
            origins.setKey(copy, null);
        }
        return copy;
    }

    private @Nullable Object lent(Object bean, Field field) {
        return loaded.getOrDefault(Entities.rowOf(bean), List.of()).stream()
                .filter(twin -> twin.getClass() == bean.getClass() && Lazy.isLoaded(Shape.get(field, twin)))
                .findFirst()
                .map(twin -> Shape.get(field, twin))
                .orElse(Shape.get(field, bean));
    }

    private Object immutable(Object value) {
        return Shape.hasParts(value)
                ? Shape.of(value.getClass()).map(origins, value, (member, part) -> rewrite(part, hasOwnId(part)))
                : value;
    }

    private static boolean hasOwnId(@Nullable Object part) {
        return part != null && Shape.isBean(part) && Entities.hasId(part);
    }
}
