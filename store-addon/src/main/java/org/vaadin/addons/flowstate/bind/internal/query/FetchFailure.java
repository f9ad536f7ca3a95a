package org.vaadin.addons.flowstate.bind.internal.query;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.ClickEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.i18n.I18NProvider;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.MissingResourceException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** Whether the last fetch has failed, and the notice that says so and offers to try again. */
final class FetchFailure implements ComponentEventListener<ClickEvent<Button>>, ElementDetachListener {
    private final QueryBinding<?, ?> binding;
    private final State<Cause> cause = State.of(new Cause(null));
    private final Registration detaching;
    private @Nullable SerializableConsumer<? super Exception> listener;
    private @Nullable Notification notice;

    /** An exception may hold anything, so it is not saved with the session. A restored query fetches again. */
    private static final class Cause implements Serializable {
        final transient @Nullable Exception error;

        Cause(@Nullable Exception error) {
            this.error = error;
        }
    }

    FetchFailure(QueryBinding<?, ?> binding, Component owner) {
        this.binding = binding;
        detaching = owner.getElement().addDetachListener(this);
    }

    Live<Optional<Exception>> state() {
        return cause.select(last -> Optional.ofNullable(last.error), Optional::equals);
    }

    void tell(SerializableConsumer<? super Exception> instead) {
        listener = requireNonNull(instead, "listener");
    }

    void show(@Nullable Exception error) {
        if (error == null) {
            close();
        }
        if (error == cause.peek().error) {
            return;
        }
        cause.set(new Cause(error));
        if (error != null && listener != null) {
            listener.accept(error);
        } else if (error != null && notice == null) {
            Button retry = new Button(text("retry", "Try again"), this);
            retry.getStyle().set("margin-inline-start", "1em");
            notice = new Notification(new Span(text("failed", "The list could not be loaded.")), retry);
            notice.addThemeVariants(NotificationVariant.ERROR);
            notice.setAssertive(true);
            notice.open();
        }
    }

    // Providers answer an unknown key with the key, decorated in one way or another, or by throwing.
    private static String text(String name, String english) {
        String key = "flowstate.query." + name;
        UI ui = requireNonNull(UI.getCurrent());
        I18NProvider provider = ui.getSession().getService().getInstantiator().getI18NProvider();
        try {
            String text = provider == null ? null : provider.getTranslation(key, ui.getLocale());
            return text == null || text.isBlank() || text.contains(key) ? english : text;
        } catch (MissingResourceException e) {
            return english;
        }
    }

    @Override
    public void onComponentEvent(ClickEvent<Button> click) {
        close();
        binding.fetchAgain();
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        close();
        binding.forgetFailure();
    }

    private void close() {
        if (notice != null) {
            notice.close();
            notice = null;
        }
    }

    void end() {
        close();
        detaching.remove();
    }
}
