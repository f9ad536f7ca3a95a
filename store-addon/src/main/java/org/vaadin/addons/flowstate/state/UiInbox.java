package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.internal.ExecutionContext;
import com.vaadin.flow.shared.communication.PushMode;
import java.io.Serializable;
import org.slf4j.LoggerFactory;

/** For the readers of one UI: however many a burst of writes wakes, they share one access and one push. */
final class UiInbox extends SessionInbox {
    private static final long serialVersionUID = 1L;

    /** Deliveries to a browser that takes no response pile up in Vaadin's state tree, so they stop after this many. */
    private static final int UNANSWERED = 50;

    private final UI ui;

    // Guarded by the session's lock.
    private int unanswered;
    private int lastResponse;
    private transient boolean parked;

    /** Marks a servlet context in which the lack of push has been mentioned. */
    private record Warned() implements Serializable {}

    private UiInbox(UI ui) {
        super(ui.getSession());
        this.ui = ui;
    }

    /** With the session locked. */
    static UiInbox of(UI ui) {
        UiInbox inbox = ComponentUtil.getData(ui, UiInbox.class);
        if (inbox == null) {
            inbox = new UiInbox(ui);
            ComponentUtil.setData(ui, UiInbox.class, inbox);
            ui.addDetachListener(new Listener(inbox));
        }
        return inbox;
    }

    @Override
    boolean serves(UI other) {
        return ui.equals(other);
    }

    @Override
    boolean isHere() {
        return serves(UI.getCurrent()) && isLocked(session);
    }

    @Override
    void post() {
        execute(this::access);
    }

    private void access() {
        if (ui.getSession() == null) {
            // Its own readers are gone. An effect that was merely created here finds its own way to where it runs.
            deliver();
        } else if (unanswered >= UNANSWERED) {
            parked = true;
        } else {
            Context.run(session, ui, this::deliver);
            if (ui.getSession() == null || !ui.getInternals().isDirty()) {
                return;
            }
            int response = ui.getInternals().getServerSyncId();
            unanswered = response == lastResponse ? unanswered + 1 : 1;
            lastResponse = response;
            if (unanswered == UNANSWERED) {
                ui.beforeClientResponse(ui, new Listener(this));
            }
            PushMode push = ui.getPushConfiguration().getPushMode();
            if (push == PushMode.DISABLED && ui.getPollInterval() <= 0) {
                warnOnce();
            }
        }
    }

    private void answered() {
        unanswered = 0;
        if (parked) {
            parked = false;
            Context.run(session, ui, this::deliver);
        }
    }

    private void detached() {
        close();
        if (parked) {
            parked = false;
            post();
        }
    }

    private void warnOnce() {
        session.getService().getContext().getAttribute(Warned.class, () -> {
            LoggerFactory.getLogger(State.class)
                    .warn("State changed outside a UI's own request, but push is off, so the browser will see the"
                            + " change with its next request. Add @Push to your AppShellConfigurator to send it at"
                            + " once.");
            return new Warned();
        });
    }

    private static final class Listener
            implements ComponentEventListener<DetachEvent>, SerializableConsumer<ExecutionContext> {
        private static final long serialVersionUID = 1L;

        private final UiInbox inbox;

        Listener(UiInbox inbox) {
            this.inbox = inbox;
        }

        @Override
        public void onComponentEvent(DetachEvent event) {
            // Vaadin also detaches and attaches a UI when it resynchronizes with the browser.
            if (!inbox.ui.getInternals().getStateTree().isPreparingForResync()) {
                inbox.detached();
            }
        }

        @Override
        public void accept(ExecutionContext context) {
            inbox.answered();
        }
    }
}
