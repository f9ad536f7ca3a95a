package org.vaadin.addons.flowstate.bind;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.util.function.Supplier;
import org.vaadin.addons.flowstate.state.Live;

/** What bindings that build components have in common. */
final class Building {
    private Building() {}

    /**
     * Runs a factory without tracking what it reads. Vaadin's current {@code Component} names the parent meanwhile, which
     * is how the new component's constructor finds the store providers around it.
     */
    static Component child(Component parent, Supplier<? extends Component> factory) {
        Component outer = CurrentInstance.get(Component.class);
        // A parent that is itself being built knows less of its surroundings than whoever builds it.
        CurrentInstance.set(Component.class, parent.isAttached() ? parent : outer);
        try {
            return requireNonNull(Signal.<Component>untracked(factory::get), "The factory must return a component.");
        } finally {
            CurrentInstance.set(Component.class, outer);
        }
    }

    /** Reads a first value and subscribes with no write in between, since a derived value sees each store hold still. */
    static Registration atOneMoment(SerializableSupplier<Registration> readAndSubscribe) {
        return Live.computed(readAndSubscribe).peek();
    }

    /** Vaadin then tells every component of a detach and an attach, in the middle of walking the tree. */
    static boolean isResynchronizing(Component component) {
        return component
                .getUI()
                .filter(ui -> ui.getInternals().getStateTree().isPreparingForResync())
                .isPresent();
    }
}
