package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.shared.Registration;

/** Runs a subscription while a component is attached, in whichever UI that is. */
final class ComponentOwner implements Registration {
    private static final long serialVersionUID = 1L;

    private final Subscription<?> subscription;
    private final Registration onAttach;
    private final Registration onDetach;

    ComponentOwner(Component owner, Subscription<?> subscription) {
        this.subscription = subscription;
        Element element = owner.getElement();
        // Classes, not lambdas: a lambda that is part of a cycle of references cannot be deserialized.
        onAttach = element.addAttachListener(new Listener(owner, subscription));
        onDetach = element.addDetachListener(new Listener(owner, subscription));
        if (owner.isAttached()) {
            owner.getUI().ifPresent(ui -> subscription.resume(UiInbox.of(ui)));
        }
    }

    @Override
    public void remove() {
        onAttach.remove();
        onDetach.remove();
        subscription.stop();
    }

    private static final class Listener implements ElementAttachListener, ElementDetachListener {
        private static final long serialVersionUID = 1L;

        private final Component owner;
        private final Subscription<?> subscription;

        Listener(Component owner, Subscription<?> subscription) {
            this.owner = owner;
            this.subscription = subscription;
        }

        @Override
        public void onAttach(ElementAttachEvent event) {
            owner.getUI().ifPresent(ui -> subscription.resume(UiInbox.of(ui)));
        }

        @Override
        public void onDetach(ElementDetachEvent event) {
            subscription.stop();
        }
    }
}
