package org.vaadin.addons.flowstate.state.internal.delivery;

import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;

/** For a reader outside any session: the writer's thread runs it, stripped of the writer's UI and session. */
public final class DirectInbox extends Inbox {
    /** Stands in until a subscription has started. */
    public static final Inbox NOWHERE = new DirectInbox();

    private transient ThreadWork.@Nullable LoopException loop;

    @Override
    public boolean isHere() {
        return true;
    }

    @Override
    public void execute(Runnable task) {
        BackgroundThreads.run(task);
    }

    @Override
    void flush(ThreadWork work, Turn turn) {
        if (VaadinSession.getCurrent() == null) {
            super.flush(work, turn);
        } else {
            SessionAccess.runIn(null, null, () -> super.flush(work, turn));
        }
        // There is no error handler to tell, and a loop is the writer's own mistake.
        ThreadWork.LoopException found = loop;
        if (found != null) {
            loop = null;
            throw found;
        }
    }

    @Override
    public void report(Throwable failure) {
        if (failure instanceof ThreadWork.LoopException found) {
            loop = found;
        } else {
            ListenerFailures.report(null, "A subscriber", failure);
        }
    }

    @Override
    public void resume(InboxItem item) {
        add(item, Wakeup.unknown());
        deliver();
    }
}
