package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;

/** Runs code with a given UI and session as Vaadin's current ones, and puts back what was there. */
final class Context {
    private Context() {}

    static void run(@Nullable VaadinSession session, @Nullable UI ui, Runnable code) {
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
}
