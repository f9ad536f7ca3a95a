package org.vaadin.addons.flowstate.devtools;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.HasSize;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.function.SerializablePredicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.store.Running;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Shows the stores and hooks in reach of the current user: their state as a tree, their subscriber and run counts, and a
 * timeline of changes to travel along. It exports and imports a store's state as JSON.
 *
 * <p>In production mode it is invisible and does nothing, unless the {@linkplain Stores#property property} {@code
 * flowstate.devtools} is true. Whoever sees it can read and write all that it shows, except what is {@link Sensitive}.
 */
public final class Inspector extends Composite<Div> implements HasSize {
    private static final long serialVersionUID = 1L;

    private final @Nullable Feed feed;

    /**
     * Shows what {@link Stores#running()} lists, which includes the stores that everyone shares, except the members of
     * families in application scope: those may be other users'.
     */
    public Inspector() {
        this(Tools::isShownByDefault);
    }

    /** Shows the stores and hooks that pass the filter, which is also asked about every member of the application's families. */
    public Inspector(SerializablePredicate<Running> filter) {
        if (Tools.areOn()) {
            Panel panel = new Panel(this, filter);
            feed = panel.feed();
            getContent().add(panel);
        } else {
            feed = null;
            setVisible(false);
        }
    }

    @Override
    protected void onAttach(AttachEvent event) {
        if (feed != null) {
            feed.start();
        }
    }

    @Override
    protected void onDetach(DetachEvent event) {
        if (feed != null) {
            feed.stop();
        }
    }
}
