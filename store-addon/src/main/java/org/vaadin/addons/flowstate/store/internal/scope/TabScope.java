package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.Cookie;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.UserContainer;

/**
 * The container of a browser tab, which passes from UI to UI as the tab reloads.
 *
 * <p>A tab is known by its window's name. A duplicated tab may inherit that name, so a new UI takes the scope over only
 * if the UI before it has left. Vaadin's notice of that can arrive after the new page's first request, which is why the
 * old page also says so in a cookie as it is hidden.
 */
public final class TabScope extends UserContainer implements ComponentEventListener<DetachEvent> {
    /** How long a scope waits for its tab to come back, from a reload or from another site. */
    private static final Duration GRACE = Duration.ofMinutes(10);

    private static final String SAY_GOODBYE = "const name = $0, ui = $1; addEventListener('pagehide', () => {"
            + " document.cookie = `${name}=${ui}; max-age=60; path=/; samesite=strict`; })";

    private final String cookie =
            "flowstate-left-" + UUID.randomUUID().toString().substring(0, 8);
    private @Nullable String windowName;
    private @Nullable UI shownIn;
    private transient @Nullable Future<?> timer;

    private TabScope(VaadinSession session) {
        super(Scope.TAB, session);
    }

    /** With the session locked. */
    public static TabScope of(UI ui) {
        TabScope known = ComponentUtil.getData(ui, TabScope.class);
        if (known != null) {
            return known;
        }
        List<TabScope> tabs = SessionScope.of(ui.getSession()).tabs;
        List<TabScope> namesakes =
                tabs.stream().filter(tab -> tab.isNamedAs(ui)).toList();
        TabScope tab = namesakes.reversed().stream()
                .filter(TabScope::hasLeft)
                .findFirst()
                .orElseGet(() -> new TabScope(ui.getSession()));
        tab.moveTo(ui);
        if (!tabs.contains(tab)) {
            tabs.add(tab);
            if (!namesakes.isEmpty() && tab.windowName != null) {
                tab.rename(ui);
            }
        }
        return tab;
    }

    // Test doubles of the browser may not have told the name yet.
    private boolean isNamedAs(UI ui) {
        String name = nameOf(ui);
        return name == null || windowName == null || name.equals(windowName);
    }

    private static @Nullable String nameOf(UI ui) {
        return ui.getPage().getExtendedClientDetails().getWindowName();
    }

    private boolean hasLeft() {
        if (shownIn == null || shownIn.isClosing()) {
            return true;
        }
        String goodbye = String.valueOf(shownIn.getUIId());
        VaadinRequest request = VaadinRequest.getCurrent();
        Cookie[] cookies = request == null ? null : request.getCookies();
        return cookies != null
                && Arrays.stream(cookies)
                        .anyMatch(sent -> cookie.equals(sent.getName()) && goodbye.equals(sent.getValue()));
    }

    private void moveTo(UI ui) {
        stopWaiting();
        shownIn = ui;
        windowName = nameOf(ui);
        ComponentUtil.setData(ui, TabScope.class, this);
        ui.addDetachListener(this);
        ui.getPage().executeJs(SAY_GOODBYE, cookie, ui.getUIId());
    }

    /** Gives a duplicated tab a name of its own, so that each of the two finds its own scope after a reload. */
    private void rename(UI ui) {
        windowName = "flowstate-" + UUID.randomUUID();
        ui.getPage().executeJs("window.name = $0", windowName);
    }

    @Override
    public void onComponentEvent(DetachEvent event) {
        if (event.getUI().equals(shownIn) && !PageTree.isResynchronizing(event.getUI())) {
            shownIn = null;
            awaitReturn();
        }
    }

    @Override
    public void resume() {
        super.resume();
        if (shownIn == null) {
            awaitReturn();
        }
    }

    private void awaitReturn() {
        if (!isClosed()) {
            timer = worker.execute(GRACE, this::giveUp);
        }
    }

    /** The tab may be back on a page that has not asked for its stores. */
    public void giveUp() {
        if (shownIn == null && !isClosed()) {
            session.getUIs().stream()
                    .filter(ui -> !ui.isClosing() && ComponentUtil.getData(ui, TabScope.class) == null && isNamedAs(ui))
                    .findFirst()
                    .ifPresentOrElse(this::moveTo, this::end);
        }
    }

    void end() {
        stopWaiting();
        SessionScope.of(session).tabs.remove(this);
        close();
    }

    private void stopWaiting() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }

    @Override
    public List<UI> sharedBy() {
        return shownIn == null ? List.of() : List.of(shownIn);
    }

    @Override
    public Container wider() {
        return SessionScope.of(session);
    }
}
