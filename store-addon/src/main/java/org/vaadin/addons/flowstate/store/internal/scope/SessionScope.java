package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.SessionDestroyEvent;
import com.vaadin.flow.server.SessionDestroyListener;
import com.vaadin.flow.server.VaadinSession;
import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.UserContainer;

/** The container of a session, which lives in one of its attributes. */
public final class SessionScope extends UserContainer implements SessionDestroyListener {
    final List<TabScope> tabs = new ArrayList<>(0);
    final List<UiScope> uis = new ArrayList<>(1);

    private SessionScope(VaadinSession session) {
        super(Scope.SESSION, session);
    }

    /** With the session locked. */
    public static SessionScope of(VaadinSession session) {
        SessionScope scope = session.getAttribute(SessionScope.class);
        if (scope == null) {
            scope = new SessionScope(session);
            session.setAttribute(SessionScope.class, scope);
            session.addSessionDestroyListener(scope);
        }
        return scope;
    }

    @Override
    public List<UI> sharedBy() {
        return List.copyOf(session.getUIs());
    }

    @Override
    public Container wider() {
        return application();
    }

    @Override
    public void sessionDestroy(SessionDestroyEvent event) {
        List.copyOf(uis).forEach(UiScope::end);
        List.copyOf(tabs).forEach(TabScope::end);
        close();
    }
}
