package org.vaadin.addons.flowstate.form.internal.submit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Live;

/** Brings a value from any thread into the form's UI, with the session locked, even if that is another UI by then. */
final class UiWait
        implements Registration, SerializableConsumer<@Nullable Object>, ComponentEventListener<DetachEvent> {
    interface Waiter extends SerializableConsumer<@Nullable Object> {
        /** The page is gone, and the form with it. */
        void closed();
    }

    private final Waiter waiter;
    private final @Nullable Component preserved;
    private final Registrations registrations = new Registrations();

    UiWait(Live<?> signal, Waiter waiter) {
        this.waiter = waiter;
        UI ui = UI.getCurrent();
        preserved = ui != null && PageTree.showsPreservedView(ui) ? ui.getCurrentView() : null;
        registrations.add(signal.subscribe(this));
        if (preserved != null) {
            registrations.add(signal.subscribe(preserved, waiter));
        } else if (ui != null) {
            registrations.add(ui.addDetachListener(this));
        }
    }

    @Override
    public void accept(@Nullable Object value) {
        // A preserved view hears for itself, unless the user has navigated away from it.
        if (preserved == null || !preserved.isAttached()) {
            waiter.accept(value);
        }
    }

    @Override
    public void onComponentEvent(DetachEvent event) {
        waiter.closed();
    }

    @Override
    public void remove() {
        registrations.remove();
    }
}
