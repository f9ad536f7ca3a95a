package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;

/** The options that a choice field is bound to, which can be read while that binding rests. */
public final class BoundOptions<E> implements Registration {
    private final Component field;
    private final Live<List<E>> list;
    private final SerializableFunction<? super E, ?> key;

    public BoundOptions(Component field, Live<List<E>> list, SerializableFunction<? super E, ?> key) {
        this.field = field;
        this.list = list;
        this.key = key;
        ComponentUtil.setData(field, BoundOptions.class, this);
    }

    @SuppressWarnings("unchecked") // It is asked about the items of its own field.
    public static @Nullable BoundOptions<Object> of(Component field) {
        return ComponentUtil.getData(field, BoundOptions.class);
    }

    public List<E> items() {
        return Objects.requireNonNullElse(list.peek(), List.of());
    }

    public boolean has(List<E> items, E item) {
        Object id = key.apply(item);
        return items.stream().anyMatch(option -> Objects.equals(key.apply(option), id));
    }

    @Override
    public void remove() {
        if (equals(of(field))) {
            ComponentUtil.setData(field, BoundOptions.class, null);
        }
    }
}
