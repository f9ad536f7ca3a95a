package org.vaadin.addons.flowstate.browser;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.di.LookupInitializer;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.InternalServerError;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteNotFoundError;
import com.vaadin.flow.server.AppShellSettings;
import com.vaadin.flow.server.startup.ErrorNavigationTargetInitializer;
import com.vaadin.flow.server.startup.LookupServletContainerInitializer;
import com.vaadin.flow.server.startup.RouteRegistryInitializer;
import com.vaadin.flow.server.startup.ServletContextListeners;
import com.vaadin.flow.server.startup.VaadinAppShellInitializer;
import com.vaadin.flow.theme.lumo.Lumo;
import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.WebResourceRoot.ResourceSetType;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.webresources.StandardRoot;
import org.apache.tomcat.websocket.server.WsSci;
import org.slf4j.LoggerFactory;

/** Serves the tests' own views from this JVM, on a free loopback port, with push and Vaadin's precompiled bundle. */
public final class ViewServer implements AutoCloseable {

    private static final List<Visitor<?>> VISITORS = new CopyOnWriteArrayList<>();

    private final Tomcat tomcat = new Tomcat();
    private final Queue<String> errors = new ConcurrentLinkedQueue<>();

    ViewServer() {
        collectErrors();
        try {
            Path base = Files.createDirectories(Path.of("target", "view-server").toAbsolutePath());
            tomcat.setBaseDir(base.toString());
            tomcat.setPort(0);
            tomcat.getConnector().setProperty("address", "127.0.0.1");
            Context context = tomcat.addContext("", base.toString());
            Tomcat.addDefaultMimeTypeMappings(context);
            serveFilesOfJars(context);
            // Named one by one, since a scan of the class path takes longer than most tests.
            initialize(context, new WsSci());
            initialize(context, new LookupServletContainerInitializer(), LookupInitializer.class);
            initialize(context, new RouteRegistryInitializer(), Stage.class);
            initialize(
                    context,
                    new ErrorNavigationTargetInitializer(),
                    InternalServerError.class,
                    RouteNotFoundError.class);
            initialize(context, new VaadinAppShellInitializer(), Shell.class);
            context.addApplicationListener(ServletContextListeners.class.getName());
            tomcat.start();
        } catch (IOException | LifecycleException e) {
            throw new IllegalStateException("Cannot start the server of the tests' views", e);
        }
    }

    private static void initialize(Context context, ServletContainerInitializer initializer, Class<?>... classes) {
        context.addServletContainerInitializer(initializer, new HashSet<>(List.of(classes)));
    }

    private static void serveFilesOfJars(Context context) throws IOException {
        StandardRoot root = new StandardRoot(context);
        context.setResources(root);
        for (URL folder : Collections.list(ViewServer.class.getClassLoader().getResources("META-INF/resources"))) {
            URL jar = URI.create(folder.toString().replaceFirst("META-INF/resources/?$", ""))
                    .toURL();
            root.createWebResourceSet(ResourceSetType.RESOURCE_JAR, "/", jar, "/META-INF/resources");
        }
    }

    private void collectErrors() {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                String entry =
                        event.getFormattedMessage() + " " + ThrowableProxyUtil.asString(event.getThrowableProxy());
                if (event.getLevel().equals(Level.ERROR) && !ServerLog.isALostConnection(entry)) {
                    errors.add("Server: " + entry);
                }
            }
        };
        appender.start();
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.WARN);
        root.addAppender(appender);
    }

    /** Returns an address that shows this visitor's view. */
    String addressOf(Visitor<?> visitor) {
        VISITORS.add(visitor);
        return "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/view/" + VISITORS.indexOf(visitor);
    }

    /** Returns the errors logged since the last call. */
    List<String> takeErrors() {
        List<String> taken = new ArrayList<>();
        for (String error = errors.poll(); error != null; error = errors.poll()) {
            taken.add(error);
        }
        return taken;
    }

    @Override
    public void close() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }

    @Push
    public static final class Shell implements AppShellConfigurator {
        @Override
        public void configurePage(AppShellSettings settings) {
            settings.setPageTitle("Test view");
            settings.addLink("icon", "data:,");
            settings.addLink("stylesheet", Lumo.STYLESHEET);
        }
    }

    @Route("view")
    public static final class Stage extends Main implements HasUrlParameter<Integer> {
        @Override
        public void setParameter(BeforeEvent event, Integer visitor) {
            // A change of the query string comes here again.
            if (getComponentCount() == 0) {
                setMinHeight("100%");
                add(VISITORS.get(visitor).build(event.getUI()));
            }
        }
    }
}
