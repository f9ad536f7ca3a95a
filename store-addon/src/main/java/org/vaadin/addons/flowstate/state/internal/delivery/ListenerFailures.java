package org.vaadin.addons.flowstate.state.internal.delivery;

import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.state.State;

/** Reports what a listener threw, to someone other than the writer. */
public final class ListenerFailures {
    private ListenerFailures() {}

    /** To the session's error handler if this thread holds that session, and otherwise to the log. */
    public static void report(@Nullable VaadinSession session, String who, Throwable failure) {
        if (session != null && SessionAccess.isLocked(session)) {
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
