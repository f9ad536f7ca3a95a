package org.vaadin.addons.flowstate.bind.internal.binding;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.signals.Signal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Live;

/**
 * Holds a component while a condition is true. The content is put in only after this is attached and has caught up,
 * since Vaadin would resume the content's bindings first, on state that they were never meant to see.
 */
@Tag("flowstate-when")
public final class ConditionalContent extends Component implements SerializableConsumer<Boolean> {
    private final Live<Boolean> shown;
    private final SerializableSupplier<? extends Component> factory;
    private @Nullable Component content;

    public ConditionalContent(Signal<Boolean> condition, SerializableSupplier<? extends Component> factory) {
        this.factory = requireNonNull(factory, "factory");
        getStyle().set("display", "contents");
        shown = Live.computed(() -> Objects.equals(condition.get(), true));
        shown.subscribe(this, this);
    }

    @Override
    public void accept(Boolean holds) {
        if (!holds) {
            content = null;
            getElement().removeAllChildren();
        } else if (getElement().getChildCount() == 0) {
            if (content == null) {
                content = BindingStart.child(this, factory);
            }
            getElement().appendChild(content.getElement());
        }
    }

    @Override
    protected void onAttach(AttachEvent event) {
        accept(shown.peek());
    }

    @Override
    protected void onDetach(DetachEvent event) {
        if (!PageTree.isResynchronizing(this)) {
            getElement().removeAllChildren();
        }
    }
}
