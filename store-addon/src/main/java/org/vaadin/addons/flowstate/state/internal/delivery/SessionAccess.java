package org.vaadin.addons.flowstate.state.internal.delivery;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.FutureAccess;
import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;

/** How the engine enters a session. */
public final class SessionAccess {
    private SessionAccess() {}

    /** Runs code with a given UI and session as Vaadin's current ones, and puts back what was there. */
    static void runIn(@Nullable VaadinSession session, @Nullable UI ui, Runnable code) {
        VaadinSession outerSession = VaadinSession.getCurrent();
        UI outerUi = UI.getCurrent();
        VaadinSession.setCurrent(session);
        UI.setCurrent(ui);
        try {
            code.run();
        } finally {
            VaadinSession.setCurrent(outerSession);
            UI.setCurrent(outerUi);
        }
    }

    /** Unlike {@code hasLock}, safe on a session that was deserialized and is not in service yet. */
    static boolean isLocked(VaadinSession session) {
        return session.getLockInstance() != null && session.hasLock();
    }

    /** The current UI, if this thread holds its session. */
    public static @Nullable UI lockedUi() {
        UI ui = UI.getCurrent();
        return ui != null && ui.getSession() != null && ui.getSession().hasLock() ? ui : null;
    }

    /** Runs a task when a session that is being deserialized is first used, or now if there is none. */
    public static void whenInService(@Nullable VaadinSession session, Runnable task) {
        if (session == null) {
            task.run();
        } else {
            session.getPendingAccessQueue().add(new FutureAccess(session, task::run));
        }
    }
}
