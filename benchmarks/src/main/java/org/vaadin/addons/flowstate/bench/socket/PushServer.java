package org.vaadin.addons.flowstate.bench.socket;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.di.LookupInitializer;
import com.vaadin.flow.router.InternalServerError;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteNotFoundError;
import com.vaadin.flow.server.VaadinServlet;
import com.vaadin.flow.server.communication.JSR356WebsocketInitializer;
import com.vaadin.flow.server.startup.ErrorNavigationTargetInitializer;
import com.vaadin.flow.server.startup.LookupServletContainerInitializer;
import com.vaadin.flow.server.startup.RouteRegistryInitializer;
import com.vaadin.flow.server.startup.ServletContextListeners;
import com.vaadin.flow.server.startup.VaadinAppShellInitializer;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Wrapper;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.websocket.server.WsSci;
import org.atmosphere.cpr.AtmosphereFramework;
import org.atmosphere.cpr.Broadcaster;

/** Vaadin with push on Tomcat, on a free loopback port, set up as a plain servlet application is. */
final class PushServer implements AutoCloseable {
    private static final String VIEW = "view";
    private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");

    private final Tomcat tomcat = new Tomcat();
    private final Context context;

    @Push
    public static final class Shell implements AppShellConfigurator {}

    @Route("")
    public static final class Page extends Div {
        @SuppressWarnings("unchecked") // The server's constructor has put it there.
        public Page() {
            ((Consumer<Div>) VaadinServlet.getCurrent().getServletContext().getAttribute(VIEW)).accept(this);
        }
    }

    /** The settings are the servlet's init parameters. The view fills each new page. */
    PushServer(Map<String, String> settings, Consumer<Div> view) throws IOException, LifecycleException {
        TOMCAT_LOG.setLevel(Level.SEVERE);
        String base = Files.createTempDirectory("flowstate-push").toString();
        tomcat.setBaseDir(base);
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.getConnector().setProperty("maxConnections", "20000");
        context = tomcat.addContext("", base);
        context.addParameter("productionMode", "true");
        context.getServletContext().setAttribute(VIEW, view);
        Wrapper servlet = Tomcat.addServlet(context, "vaadin", VaadinServlet.class.getName());
        servlet.setAsyncSupported(true);
        servlet.setLoadOnStartup(1);
        settings.forEach(servlet::addInitParameter);
        context.addServletMappingDecoded("/*", "vaadin");
        initialize(new WsSci());
        initialize(new LookupServletContainerInitializer(), LookupInitializer.class);
        initialize(new RouteRegistryInitializer(), Page.class);
        initialize(new ErrorNavigationTargetInitializer(), InternalServerError.class, RouteNotFoundError.class);
        initialize(new VaadinAppShellInitializer(), Shell.class);
        context.addApplicationListener(ServletContextListeners.class.getName());
        tomcat.start();
    }

    private void initialize(ServletContainerInitializer initializer, Class<?>... classes) {
        context.addServletContainerInitializer(initializer, new HashSet<>(List.of(classes)));
    }

    int port() {
        return tomcat.getConnector().getLocalPort();
    }

    AtmosphereFramework atmosphere() {
        return (AtmosphereFramework)
                context.getServletContext().getAttribute(JSR356WebsocketInitializer.getAttributeName("vaadin"));
    }

    Broadcaster broadcaster() {
        return atmosphere().getAtmosphereHandlers().values().iterator().next().broadcaster;
    }

    static boolean isConnected(UI ui) {
        return ui.getInternals().getPushConnection().isConnected();
    }

    @Override
    public void close() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }
}
