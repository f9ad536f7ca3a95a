package org.vaadin.addons.flowstate.state.internal.react;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.shared.Registration;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.internal.delivery.UiInbox;

/**
 * Runs a subscription while a component is attached, in whichever UI that is. It is its own listener, since a lambda that
 * is part of a cycle of references cannot be deserialized.
 */
public final class ComponentOwner implements Registration, ElementAttachListener, ElementDetachListener {
    private final Component owner;
    private final Subscription subscription;
    private final Registration onAttach;
    private final Registration onDetach;
    private boolean removed;

    public ComponentOwner(Component owner, Subscription subscription) {
        this.owner = owner;
        this.subscription = subscription;
        onAttach = owner.getElement().addAttachListener(this);
        onDetach = owner.getElement().addDetachListener(this);
        if (PageTree.isOnPage(owner)) {
            resume();
        }
    }

    private void resume() {
        if (owner.isAttached()) {
            subscription.resume(UiInbox.of(PageTree.uiOf(owner.getElement())));
        }
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        // Vaadin goes through a copy of its listeners, and an earlier one may have removed this.
        if (!removed) {
            resume();
        }
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        subscription.stop();
    }

    @Override
    public void remove() {
        // Vaadin's registrations may fail when they are removed again.
        if (removed) {
            return;
        }
        removed = true;
        onAttach.remove();
        onDetach.remove();
        subscription.stop();
    }
}
