package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.SessionDestroyEvent;
import com.vaadin.flow.server.SessionDestroyListener;
import com.vaadin.flow.server.VaadinSession;
import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.state.Scope;

/** The container of a session, which lives in one of its attributes. */
final class SessionScope extends UserContainer implements SessionDestroyListener {
    private static final long serialVersionUID = 1L;

    final List<TabScope> tabs = new ArrayList<>(0);
    final List<UiScope> uis = new ArrayList<>(1);

    private SessionScope(VaadinSession session) {
        super(session);
    }

    /** With the session locked. */
    static SessionScope of(VaadinSession session) {
        SessionScope scope = session.getAttribute(SessionScope.class);
        if (scope == null) {
            scope = new SessionScope(session);
            session.setAttribute(SessionScope.class, scope);
            session.addSessionDestroyListener(scope);
        }
        return scope;
    }

    @Override
    Scope scope() {
        return Scope.SESSION;
    }

    @Override
    List<UI> sharedBy() {
        return List.copyOf(session.getUIs());
    }

    @Override
    Container wider() {
        return stores().application();
    }

    @Override
    public void sessionDestroy(SessionDestroyEvent event) {
        List.copyOf(uis).forEach(UiScope::end);
        List.copyOf(tabs).forEach(TabScope::end);
        close();
    }
}
