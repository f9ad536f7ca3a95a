package org.vaadin.addons.flowstate.demo;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.ErrorHandler;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.VaadinSession;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.vaadin.addons.flowstate.persist.BackendException;

/** Tells a visitor whose change could not be stored, whichever page it was made on. */
@Component
class OutageNotice implements VaadinServiceInitListener {

    @Override
    public void serviceInit(ServiceInitEvent event) {
        event.getSource().addSessionInitListener(started -> {
            VaadinSession session = started.getSession();
            session.setErrorHandler(new Handler(session.getErrorHandler()));
        });
    }

    private record Handler(ErrorHandler others) implements ErrorHandler {
        @Override
        public void error(ErrorEvent event) {
            if (event.getThrowable() instanceof BackendException outage && UI.getCurrent() != null) {
                LoggerFactory.getLogger(OutageNotice.class).warn(outage.getMessage());
                String text = outage.mayHaveCommitted()
                        ? "The database went away while saving. If your change was saved, it will appear shortly."
                        : "Your change was not saved: the database cannot be reached. Try again shortly.";
                Notification.show(text).addThemeVariants(NotificationVariant.ERROR);
            } else {
                others.error(event);
            }
        }
    }
}
