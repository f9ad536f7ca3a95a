package org.vaadin.addons.flowstate.demo.savedform;

import com.vaadin.flow.server.VaadinSession;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stands in for a real sign-in. Anyone may use these accounts, without a password. */
final class Accounts {
    static final List<String> ALL = List.of("Speaker A", "Speaker B");

    private static final String ATTRIBUTE = "demo.account";

    private Accounts() {}

    static Optional<String> current() {
        return Optional.ofNullable((String) VaadinSession.getCurrent().getAttribute(ATTRIBUTE));
    }

    /** Null signs out. The page is built again in each of the session's tabs, as after a real sign-in. */
    static void switchTo(@Nullable String account) {
        VaadinSession session = VaadinSession.getCurrent();
        session.setAttribute(ATTRIBUTE, account);
        session.getUIs().stream()
                .filter(ui -> ui.getActiveViewLocation().getPath().equals("saved-form"))
                .forEach(ui -> ui.refreshCurrentRoute(false));
    }
}
