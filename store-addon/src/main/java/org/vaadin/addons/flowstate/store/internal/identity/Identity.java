package org.vaadin.addons.flowstate.store.internal.identity;

import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.WrappedSession;
import java.io.Serializable;
import java.security.Principal;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.vaadin.addons.flowstate.internal.page.OnePer;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Makes work run as the owner of a session, or as nobody, when Spring Security is present. */
public final class Identity {
    private static final boolean SECURED = Shape.isPresent("org.springframework.security.core.context.SecurityContext");

    private Identity() {}

    /** With the session, if there is one, locked. */
    public static <T> Callable<T> bind(@Nullable VaadinSession session, Callable<T> work) {
        return SECURED ? SpringSecurity.bind(session, work) : work;
    }

    /** Who the locked session's owner is, or null for a visitor, and wherever it cannot be told. */
    public static @Nullable SignedIn of(VaadinSession session) {
        SignedIn secured = SECURED ? SpringSecurity.signedIn(session) : null;
        VaadinRequest request = secured == null ? ownRequest(session) : null;
        Principal principal = request == null ? null : request.getUserPrincipal();
        return principal == null ? secured : new SignedIn(String.valueOf(principal.getName()), Set.of(), false);
    }

    // The thread that holds a session's lock may be serving somebody else, as it does when it pushes.
    public static @Nullable VaadinRequest ownRequest(VaadinSession session) {
        VaadinRequest request = VaadinRequest.getCurrent();
        WrappedSession theirs = request == null ? null : request.getWrappedSession(false);
        WrappedSession own = session.getSession();
        return theirs != null && own != null && Objects.equals(theirs.getId(), own.getId()) ? request : null;
    }

    /** Apart, so that Spring's classes are loaded only if they are there. */
    private static final class SpringSecurity {
        private static final String SESSION_ATTRIBUTE = "SPRING_SECURITY_CONTEXT";

        static <T> Callable<T> bind(@Nullable VaadinSession session, Callable<T> work) {
            SecurityContext context = SecurityContextHolder.createEmptyContext();
            context.setAuthentication(session == null ? null : ownerOf(session));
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

        static @Nullable SignedIn signedIn(VaadinSession session) {
            Authentication owner = ownerOf(session);
            if (owner == null || owner instanceof AnonymousAuthenticationToken) {
                return null;
            }
            Set<String> grants =
                    owner.getAuthorities().stream().map(String::valueOf).collect(Collectors.toSet());
            return new SignedIn(String.valueOf(owner.getName()), grants, stored(session) != null);
        }

        // With tokens or Basic authentication the session holds no context, and only its own requests tell who it is.
        private static @Nullable Authentication ownerOf(VaadinSession session) {
            SecurityContext stored = stored(session);
            if (!session.hasLock()) {
                return stored == null ? null : stored.getAuthentication();
            }
            LastSeen seen = OnePer.session(session, LastSeen.class, any -> new LastSeen());
            if (stored != null) {
                seen.owner = null;
                return stored.getAuthentication();
            }
            if (ownRequest(session) != null) {
                seen.owner = SecurityContextHolder.getContext().getAuthentication();
            }
            return seen.owner;
        }

        private static @Nullable SecurityContext stored(VaadinSession session) {
            WrappedSession http = session.getSession();
            try {
                return http != null && http.getAttribute(SESSION_ATTRIBUTE) instanceof SecurityContext stored
                        ? stored
                        : null;
            } catch (IllegalStateException invalidated) {
                return null;
            }
        }

        private static final class LastSeen implements Serializable {
            transient @Nullable Authentication owner;
        }
    }
}
