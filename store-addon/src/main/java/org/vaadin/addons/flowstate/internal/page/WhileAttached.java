package org.vaadin.addons.flowstate.internal.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.shared.Registration;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;

/**
 * Something that goes on while a component is attached, in whichever UI that is. It is its own listener, since a lambda
 * that is part of a cycle of references cannot be deserialized.
 */
public abstract class WhileAttached implements Registration, ElementAttachListener, ElementDetachListener {

    /** What ends with this. */
    protected final Registrations registrations = new Registrations();

    protected abstract void enter(UI ui);

    protected final void follow(Component owner) {
        registrations.add(owner.getElement().addAttachListener(this));
        registrations.add(owner.getElement().addDetachListener(this));
    }

    protected final void enterIfOnPage(Component owner) {
        if (PageTree.isOnPage(owner)) {
            enter(PageTree.uiOf(owner.getElement()));
        }
    }

    @Override
    public final void onAttach(ElementAttachEvent event) {
        // Vaadin goes through a copy of its listeners, and an earlier one may have removed this.
        if (!registrations.isEmpty()) {
            enter(PageTree.uiOf(event.getSource()));
        }
    }
}
