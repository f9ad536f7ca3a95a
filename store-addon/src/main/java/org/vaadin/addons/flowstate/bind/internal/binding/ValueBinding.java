package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.FieldParts;
import org.vaadin.addons.flowstate.bind.internal.field.FieldSync;
import org.vaadin.addons.flowstate.state.State;

/** Binds a field to a link without a form. What the field itself finds invalid stays in it, and is not written. */
public final class ValueBinding<V extends @Nullable Object> implements FieldSync.Editor, SerializableConsumer<V> {
    private final Component component;
    private final HasValue<?, V> field;
    private final State<V> link;
    private final FieldSync<V> sync;
    private @Nullable Registration following;
    private boolean invalid;

    private ValueBinding(Component component, HasValue<?, V> field, State<V> link) {
        this.component = component;
        this.field = field;
        this.link = link;
        sync = new FieldSync<>(field, link, this);
    }

    public static <V extends @Nullable Object> Registration bind(
            Component component, HasValue<?, V> field, State<V> link) {
        if (FieldSync.isBound(component)) {
            throw new IllegalStateException(
                    "Cannot bind " + link + " to this " + component.getClass().getSimpleName()
                            + ": a form or bindValue has already bound it. Keep one of the two bindings.");
        }
        ValueBinding<V> binding = new ValueBinding<>(component, field, link);
        binding.following = BindingStart.follow(component, link, binding);
        binding.sync.start();
        return binding;
    }

    @Override
    public void accept(V value) {
        invalid = false;
        sync.show(value);
    }

    @Override
    public void edited() {
        invalid = FieldParts.ownError(field).isPresent();
        if (invalid || following == null) {
            return;
        }
        V input = field.getValue();
        // Following starts anew, or a write that puts the old value back at once would look like no change.
        following.remove();
        try {
            link.set(input);
        } finally {
            if (following != null) {
                resume(input);
            }
        }
    }

    private void resume(V input) {
        AtomicReference<V> stored = new AtomicReference<>(input);
        following = BindingStart.atOneMoment(() -> {
            stored.set(link.peek());
            return link.subscribe(component, this);
        });
        if (!Objects.equals(stored.get(), input)) {
            accept(stored.get());
        }
    }

    @Override
    public void inputChanged() {
        if (invalid || FieldParts.ownError(field).isPresent()) {
            edited();
        }
    }

    @Override
    public void remove() {
        if (following != null) {
            following.remove();
            following = null;
        }
        sync.remove();
    }
}
