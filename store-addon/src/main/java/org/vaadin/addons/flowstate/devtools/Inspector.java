package org.vaadin.addons.flowstate.devtools;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.HasSize;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.function.SerializablePredicate;
import com.vaadin.flow.server.VaadinService;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.internal.feed.CommitFeed;
import org.vaadin.addons.flowstate.devtools.internal.panel.InspectorPanel;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.state.Scope;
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

    static final String PROPERTY = "flowstate.devtools";

    private final @Nullable CommitFeed feed;

    /**
     * Shows what {@link Stores#running()} lists, which includes the stores that everyone shares, except the members of
     * families in application scope: those may be other users'.
     */
    public Inspector() {
        this(Inspector::isShownByDefault);
    }

    /** Shows the stores and hooks that pass the filter, which is also asked about every member of the application's families. */
    public Inspector(SerializablePredicate<Running> filter) {
        if (areToolsOn()) {
            InspectorPanel panel = new InspectorPanel(this, filter);
            feed = panel.feed;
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

    static boolean areToolsOn() {
        VaadinService service = VaadinService.getCurrent();
        if (service == null) {
            return false;
        }
        String value = Stores.of(service).property(PROPERTY).orElse("").strip();
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "" -> !service.getDeploymentConfiguration().isProductionMode();
            case "true" -> true;
            case "false" -> false;
            default ->
                throw new IllegalStateException(
                        "Set " + PROPERTY + " to true or false, not " + Redaction.print(value) + ".");
        };
    }

    /** An application's family is often keyed by user, and nothing tells whose a member is. */
    static boolean isShownByDefault(Running running) {
        return running.store().scope() != Scope.APPLICATION
                || running.store().key().isEmpty();
    }
}
