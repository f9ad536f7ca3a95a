package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.server.VaadinSession;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.internal.service.ScopeServices;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;

/** Found by {@link ServiceLoader}. */
public final class SessionServices implements ScopeServices {
    @Override
    public Live<Long> changes(VaadinSession session, List<Class<?>> types) {
        SessionScope scope = SessionScope.of(session);
        return Live.computed(() -> scope.changes(types));
    }

    @Override
    public <T> T callAsUser(VaadinSession session, Callable<T> work) throws Exception {
        SessionScope.of(session).signIns().get();
        return Identity.bind(session, work).call();
    }
}
