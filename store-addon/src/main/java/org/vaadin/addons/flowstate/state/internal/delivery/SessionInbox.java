package org.vaadin.addons.flowstate.state.internal.delivery;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinSession;
import org.vaadin.addons.flowstate.internal.page.OnePer;

/** For readers that run under a session's lock. */
public class SessionInbox extends Inbox {
    final VaadinSession session;

    SessionInbox(VaadinSession session) {
        this.session = session;
    }

    /** With the session locked. */
    public static SessionInbox of(VaadinSession session) {
        return OnePer.session(session, SessionInbox.class, own -> {
            SessionInbox inbox = new SessionInbox(own);
            own.addSessionDestroyListener(event -> inbox.close());
            return inbox;
        });
    }

    @Override
    public boolean isHere() {
        return session.equals(VaadinSession.getCurrent()) && SessionAccess.isLocked(session);
    }

    @Override
    public final boolean admits(Inbox other) {
        return other instanceof SessionInbox inbox && inbox.session.equals(session);
    }

    // session.access would run the task, and then push, on the writer's thread if the lock happened to be free. So the
    // task is queued here, where the session's next request is sure to find it, and another thread tries the lock.
    @Override
    public final void execute(Runnable task) {
        SessionAccess.whenInService(session, () -> arrive(task));
        VaadinService service = session.getService();
        if (service != null && session.getLockInstance() != null && !session.hasLock()) {
            BackgroundThreads.run(() -> service.ensureAccessQueuePurged(session));
        }
    }

    private void arrive(Runnable task) {
        if (ThreadWork.isInBatch()) {
            // A batch's body has touched this session, and no listener may run under a store's lock.
            BackgroundThreads.run(() -> execute(task));
        } else {
            task.run();
        }
    }

    @Override
    void flush(ThreadWork work, Turn turn) {
        if (UI.getCurrent() == null || serves(UI.getCurrent())) {
            super.flush(work, turn);
        } else {
            SessionAccess.runIn(session, null, () -> super.flush(work, turn));
        }
    }

    @Override
    public final void report(Throwable failure) {
        ListenerFailures.report(session, "A subscriber", failure);
    }
}
