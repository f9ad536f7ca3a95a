package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;

/** For a reader outside any session: the writer's thread runs it, stripped of the writer's UI and session. */
final class DirectInbox extends Inbox {
    private static final long serialVersionUID = 1L;

    /** Stands in until a subscription has started. */
    static final Inbox NOWHERE = new DirectInbox();

    private transient Frame.@Nullable LoopException loop;

    @Override
    boolean isHere() {
        return true;
    }

    @Override
    void execute(Runnable task) {
        Background.run(task);
    }

    @Override
    void flush(Frame frame, Turn turn) {
        if (VaadinSession.getCurrent() == null) {
            super.flush(frame, turn);
        } else {
            Context.run(null, null, () -> super.flush(frame, turn));
        }
        // There is no error handler to tell, and a loop is the writer's own mistake.
        Frame.LoopException found = loop;
        if (found != null) {
            loop = null;
            throw found;
        }
    }

    @Override
    void report(Throwable failure) {
        if (failure instanceof Frame.LoopException found) {
            loop = found;
        } else {
            Failures.report(null, "A subscriber", failure);
        }
    }

    @Override
    void resume(Watch watch) {
        add(watch, Wave.unknown());
        deliver();
    }
}
