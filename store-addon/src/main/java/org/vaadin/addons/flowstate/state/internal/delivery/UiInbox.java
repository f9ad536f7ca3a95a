package org.vaadin.addons.flowstate.state.internal.delivery;

import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.shared.communication.PushMode;
import java.io.Serializable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.internal.page.OnePer;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.State;

/** For the readers of one UI: however many a burst of writes wakes, they share one access and one push. */
public final class UiInbox extends SessionInbox {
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
        ui.addDetachListener(this::detached);
    }

    /** With the session locked. */
    public static UiInbox of(UI ui) {
        return OnePer.component(ui, UiInbox.class, UiInbox::new);
    }

    @Override
    boolean serves(UI other) {
        return ui.equals(other);
    }

    @Override
    public boolean isHere() {
        return serves(UI.getCurrent()) && SessionAccess.isLocked(session);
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
            SessionAccess.runIn(session, ui, this::deliver);
            if (ui.getSession() == null || !PageTree.hasUnsentChanges(ui)) {
                return;
            }
            int response = PageTree.responseNumber(ui);
            unanswered = response == lastResponse ? unanswered + 1 : 1;
            lastResponse = response;
            if (unanswered == UNANSWERED) {
                PageTree.beforeResponse(ui, this::answered);
            }
            PushMode push = ui.getPushConfiguration().getPushMode();
            if (push != PushMode.AUTOMATIC && ui.getPollInterval() <= 0) {
                warnOnce(push);
            }
        }
    }

    private void answered() {
        unanswered = 0;
        if (parked) {
            parked = false;
            SessionAccess.runIn(session, ui, this::deliver);
        }
    }

    private void detached(DetachEvent event) {
        if (PageTree.isResynchronizing(ui)) {
            return;
        }
        close();
        if (parked) {
            parked = false;
            post();
        }
    }

    private void warnOnce(PushMode push) {
        session.getService().getContext().getAttribute(Warned.class, () -> {
            LoggerFactory.getLogger(State.class)
                    .warn(
                            push == PushMode.MANUAL
                                    ? "State changed outside a UI's own request, but push is manual, so the browser will see the"
                                            + " change with its next request or UI.push(). Use PushMode.AUTOMATIC to send it at once."
                                    : "State changed outside a UI's own request, but push is off, so the browser will see the"
                                            + " change with its next request. Add @Push to your AppShellConfigurator to send it at once.");
            return new Warned();
        });
    }
}
