package org.vaadin.addons.flowstate.internal.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.server.VaadinSession;
import java.util.function.Function;

/** Finds the one instance of a class that a component or a session has, and makes it at first use. With the session locked. */
public final class OnePer {

    private OnePer() {}

    public static <C extends Component, T> T component(C owner, Class<T> type, Function<C, T> create) {
        T found = ComponentUtil.getData(owner, type);
        if (found == null) {
            found = create.apply(owner);
            ComponentUtil.setData(owner, type, found);
        }
        return found;
    }

    public static <T> T session(VaadinSession session, Class<T> type, Function<VaadinSession, T> create) {
        T found = session.getAttribute(type);
        if (found == null) {
            found = create.apply(session);
            session.setAttribute(type, found);
        }
        return found;
    }
}
