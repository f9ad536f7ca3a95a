package org.vaadin.addons.flowstate.state.internal.service;

import com.vaadin.flow.server.VaadinSession;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.vaadin.addons.flowstate.state.Live;

/** Provided by the {@code store} package. */
public interface ScopeServices {
    ScopeServices PROVIDED = ServiceLoader.load(ScopeServices.class, ScopeServices.class.getClassLoader())
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(
                    "Flowstate's jar lacks its META-INF/services. If it was repackaged, merge that folder."));

    /** A number that differs after each change to data of these types, for the locked session. */
    Live<Long> changes(VaadinSession session, List<Class<?>> types);

    /** Calls the work on this thread, as the owner of the locked session. Tracks who that is, and what they are granted. */
    <T> T callAsUser(VaadinSession session, Callable<T> work) throws Exception;
}
