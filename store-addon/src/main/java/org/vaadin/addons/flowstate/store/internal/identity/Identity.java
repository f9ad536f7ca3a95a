package org.vaadin.addons.flowstate.store.internal.identity;

import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.WrappedSession;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/** Makes work run as the owner of a session, or as nobody, when Spring Security is present. */
public final class Identity {
    private static final boolean SECURED = isPresent("org.springframework.security.core.context.SecurityContext");

    private Identity() {}

    /** With the session, if there is one, locked. */
    public static <T> Callable<T> bind(@Nullable VaadinSession session, Callable<T> work) {
        return SECURED ? SpringSecurity.bind(session, work) : work;
    }

    private static boolean isPresent(String type) {
        try {
            Class.forName(type, false, Identity.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Apart, so that Spring's classes are loaded only if they are there. */
    private static final class SpringSecurity {
        private static final String SESSION_ATTRIBUTE = "SPRING_SECURITY_CONTEXT";

        static <T> Callable<T> bind(@Nullable VaadinSession session, Callable<T> work) {
            SecurityContext context = SecurityContextHolder.createEmptyContext();
            SecurityContext owner = session == null ? null : contextOf(session);
            if (owner != null) {
                context.setAuthentication(owner.getAuthentication());
            }
            return () -> {
                SecurityContext outer = SecurityContextHolder.getContext();
                SecurityContextHolder.setContext(context);
                try {
                    return work.call();
                } finally {
                    SecurityContextHolder.setContext(outer);
                }
            };
        }

        // Outside the session's own request, the thread that holds its lock may be serving somebody else.
        private static @Nullable SecurityContext contextOf(VaadinSession session) {
            WrappedSession http = session.getSession();
            if (http != null && http.getAttribute(SESSION_ATTRIBUTE) instanceof SecurityContext stored) {
                return stored;
            }
            return VaadinRequest.getCurrent() == null ? null : SecurityContextHolder.getContext();
        }
    }
}
