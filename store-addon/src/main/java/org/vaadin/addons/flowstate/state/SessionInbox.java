package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.FutureAccess;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;

/** For readers that run under a session's lock. */
class SessionInbox extends Inbox {
    private static final long serialVersionUID = 1L;

    final VaadinSession session;

    SessionInbox(VaadinSession session) {
        this.session = session;
    }

    /** With the session locked. */
    static SessionInbox of(VaadinSession session) {
        SessionInbox inbox = session.getAttribute(SessionInbox.class);
        if (inbox == null) {
            inbox = new SessionInbox(session);
            session.setAttribute(SessionInbox.class, inbox);
            SessionInbox created = inbox;
            session.addSessionDestroyListener(event -> created.close());
        }
        return inbox;
    }

    /** Unlike {@code hasLock}, safe on a session that was deserialized and is not in service yet. */
    static boolean isLocked(VaadinSession session) {
        return session.getLockInstance() != null && session.hasLock();
    }

    /** Runs a task when a session that is being deserialized is first used, or now if there is none. */
    static void whenInService(@Nullable VaadinSession session, Runnable task) {
        if (session == null) {
            task.run();
        } else {
            session.getPendingAccessQueue().add(new FutureAccess(session, task::run));
        }
    }

    @Override
    boolean isHere() {
        return session.equals(VaadinSession.getCurrent()) && isLocked(session);
    }

    @Override
    final boolean admits(Inbox other) {
        return other instanceof SessionInbox inbox && inbox.session.equals(session);
    }

    // session.access would run the task, and then push, on the writer's thread if the lock happened to be free. So the
    // task is queued here, where the session's next request is sure to find it, and another thread tries the lock.
    @Override
    final void execute(Runnable task) {
        whenInService(session, () -> arrive(task));
        VaadinService service = session.getService();
        if (service != null && session.getLockInstance() != null && !session.hasLock()) {
            Background.run(() -> service.ensureAccessQueuePurged(session));
        }
    }

    private void arrive(Runnable task) {
        if (Frame.isInBatch()) {
            // A batch's body has touched this session, and no listener may run under a store's lock.
            Background.run(() -> execute(task));
        } else {
            task.run();
        }
    }

    @Override
    void flush(Frame frame, Turn turn) {
        if (UI.getCurrent() == null || serves(UI.getCurrent())) {
            super.flush(frame, turn);
        } else {
            Context.run(session, null, () -> super.flush(frame, turn));
        }
    }

    @Override
    final void report(Throwable failure) {
        Failures.report(session, "A subscriber", failure);
    }
}
