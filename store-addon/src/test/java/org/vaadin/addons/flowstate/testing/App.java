package org.vaadin.addons.flowstate.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.github.mvysny.kaributesting.v10.Routes;
import com.github.mvysny.kaributesting.v10.mock.MockVaadinServlet;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.VaadinSession;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * A Vaadin service for several users. Unlike under plain Karibu, the test's thread holds no session between requests, so
 * locks, background delivery and pushes behave as in production. Register it with {@code @RegisterExtension}.
 */
public final class App implements BeforeEachCallback, AfterEachCallback, AutoCloseable {
    private final Routes routes = new Routes();
    private final List<User> users = new CopyOnWriteArrayList<>();
    private VaadinServletService service;

    @SafeVarargs
    public App(Class<? extends Component>... views) {
        for (Class<? extends Component> view : views) {
            routes.getRoutes().add(view);
        }
    }

    public App start() {
        // Outside production mode, Vaadin leaves the UIs out of a serialized session.
        System.setProperty("vaadin.devmode.sessionSerialization.enabled", "true");
        MockVaadinServlet servlet = new MockVaadinServlet(routes);
        MockVaadin.setup(UI::new, servlet);
        service = servlet.getService();
        VaadinSession.getCurrent().unlock();
        CurrentInstance.clearAll();
        return this;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        start();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    /** Fails if a session's error handler got something that the test has not taken. */
    @Override
    public void close() {
        users.forEach(User::expire);
        stores().close();
        service.destroy();
        CurrentInstance.clearAll();
        users.forEach(
                user -> assertThat(user.takeErrors()).as("unexpected errors").isEmpty());
    }

    public VaadinServletService service() {
        return service;
    }

    public Stores stores() {
        return Stores.of(service);
    }

    public User user() {
        return admit(new VaadinSession(service));
    }

    /** A new user's only tab. */
    public Tab tab() {
        return user().tab();
    }

    /** Brings a session that {@link User#save} wrote back into service here. */
    public User restore(byte[] bytes) {
        return admit((VaadinSession) Bytes.read(bytes));
    }

    private User admit(VaadinSession session) {
        User user = new User(service, session);
        users.add(user);
        return user;
    }
}
