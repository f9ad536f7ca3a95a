package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reports what a listener threw, to someone other than the writer. */
final class Failures {
    private Failures() {}

    /** Throws it as it is, even a checked one, which Kotlin and Lombok let through any lambda. */
    @SuppressWarnings("unchecked")
    static <X extends Exception> RuntimeException rethrow(Exception failure) throws X {
        throw (X) failure;
    }

    /** To the session's error handler if this thread holds that session, and otherwise to the log. */
    static void report(@Nullable VaadinSession session, String who, Throwable failure) {
        if (session != null && SessionInbox.isLocked(session)) {
            try {
                session.getErrorHandler().error(new ErrorEvent(failure));
                return;
            } catch (Exception e) {
                if (!failure.equals(e)) {
                    failure.addSuppressed(e);
                }
            }
        }
        LoggerFactory.getLogger(State.class).error("{} failed", who, failure);
    }
}
