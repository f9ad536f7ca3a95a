package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.server.RequestHandler;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.VaadinSession;

/** Notices, before Vaadin handles a request, that someone else has signed in to its session. */
public final class OwnerCheck implements VaadinServiceInitListener, RequestHandler {
    @Override
    public void serviceInit(ServiceInitEvent event) {
        event.addRequestHandler(this);
    }

    @Override
    public boolean handleRequest(VaadinSession session, VaadinRequest request, VaadinResponse response) {
        session.lock();
        try {
            SessionScope scope = session.getAttribute(SessionScope.class);
            if (scope != null) {
                scope.checkOwner();
            }
        } finally {
            session.unlock();
        }
        return false;
    }
}
