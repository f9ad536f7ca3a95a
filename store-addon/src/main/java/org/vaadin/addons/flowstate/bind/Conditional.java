package org.vaadin.addons.flowstate.bind;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.signals.Signal;
import java.util.Objects;
import org.vaadin.addons.flowstate.state.Live;

/** Holds a component while a condition is true. */
@Tag("flowstate-when")
final class Conditional extends Component implements SerializableConsumer<Boolean> {
    private static final long serialVersionUID = 1L;

    private final SerializableSupplier<? extends Component> factory;

    Conditional(Signal<Boolean> condition, SerializableSupplier<? extends Component> factory) {
        this.factory = requireNonNull(factory, "factory");
        getStyle().set("display", "contents");
        Live<Boolean> shown = Live.computed(() -> Objects.equals(condition.get(), true));
        Building.atOneMoment(() -> {
            accept(shown.peek());
            return shown.subscribe(this, this);
        });
    }

    @Override
    public void accept(Boolean shown) {
        if (!shown) {
            getElement().removeAllChildren();
        } else if (getElement().getChildCount() == 0) {
            getElement().appendChild(Building.child(this, factory).getElement());
        }
    }
}
