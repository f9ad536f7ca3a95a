package org.vaadin.addons.flowstate.bind.internal.binding;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.BuildSite;
import org.vaadin.addons.flowstate.state.Live;

/** How a binding starts to follow a value, and how it builds a component. */
public final class BindingStart {
    private BindingStart() {}

    /** Runs a factory without tracking what it reads, so that the new component finds the store providers around it. */
    static Component child(Component parent, Supplier<? extends Component> factory) {
        // A parent that is itself being built knows less of its surroundings than whoever builds it.
        Component place = parent.isAttached() ? parent : BuildSite.current();
        return requireNonNull(
                BuildSite.at(place, () -> Signal.<Component>untracked(factory::get)),
                "The factory must return a component.");
    }

    /** Reads a first value and subscribes with no write in between, since a derived value sees each store hold still. */
    static Registration atOneMoment(SerializableSupplier<Registration> readAndSubscribe) {
        return Live.computed(readAndSubscribe).peek();
    }

    /** Gives a listener the value now, and then each new one while the owner is attached. */
    public static <T extends @Nullable Object> Registration follow(
            Component owner, Live<T> value, SerializableConsumer<? super T> listener) {
        return atOneMoment(() -> {
            listener.accept(value.peek());
            return value.subscribe(owner, listener);
        });
    }
}
