package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.communication.JSR356WebsocketInitializer;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.atmosphere.cpr.ApplicationConfig;
import org.atmosphere.cpr.AtmosphereFramework;
import org.atmosphere.cpr.BroadcasterConfig;
import org.atmosphere.cpr.DefaultBroadcaster;

/**
 * Gives each browser that is being pushed to a thread of its own. Atmosphere writes from 200 threads, and each stays with
 * its browser for 100 ms after a write, or for a minute if that has stopped reading. So a node reaches 2,000 browsers a second.
 *
 * <p>A shorter wait would be faster too, but is not safe. Each time that the wait ends, Atmosphere can miss a message that
 * is just arriving, or start a second writer for one browser. With more threads its waits and its ordering stay as they are.
 */
public final class PushThreads implements VaadinServiceInitListener {
    private static final String SWITCH = "flowstate.pushThreads";
    private static final int MOST_PLATFORM_THREADS = 1000;

    @Override
    public void serviceInit(ServiceInitEvent event) {
        if (event.getSource() instanceof VaadinServletService service
                && service.getServlet() != null
                && service.getServlet().getServletConfig() != null
                && service.getDeploymentConfiguration().getBooleanProperty(SWITCH, true)) {
            Object framework = service.getServlet()
                    .getServletContext()
                    .getAttribute(JSR356WebsocketInitializer.getAttributeName(
                            service.getServlet().getServletName()));
            if (framework != null) {
                Writers.adjust(framework);
            }
        }
    }

    /** Apart, since an application that does not push may leave Atmosphere out. */
    private static final class Writers {
        static void adjust(Object given) {
            AtmosphereFramework framework = (AtmosphereFramework) given;
            StrandedPushes.prevent(framework);
            widen(framework);
        }

        private static void widen(AtmosphereFramework framework) {
            if (Stream.of(
                            ApplicationConfig.BROADCASTER_ASYNC_WRITE_THREADPOOL_MAXSIZE,
                            ApplicationConfig.BROADCASTER_WAIT_TIME,
                            ApplicationConfig.OUT_OF_ORDER_BROADCAST)
                    .anyMatch(name -> framework.getAtmosphereConfig().getInitParameter(name) != null)) {
                return;
            }
            framework.getAtmosphereHandlers().values().stream()
                    .map(handler -> handler.broadcaster)
                    .filter(broadcaster -> broadcaster.getClass() == DefaultBroadcaster.class)
                    .forEach(broadcaster -> {
                        BroadcasterConfig config = broadcaster.getBroadcasterConfig();
                        // Not shared, so that Atmosphere shuts it down.
                        config.setAsyncWriteService(writers(config.getAsyncWriteService()), false);
                    });
        }

        // Atmosphere waits for a socket inside a synchronized block. Before Java 24, a few stuck browsers would so stop
        // all virtual threads.
        private static ExecutorService writers(ExecutorService overflow) {
            return Runtime.version().feature() >= 24
                    ? Executors.newThreadPerTaskExecutor(Thread.ofVirtual()
                            .name("flowstate-push")
                            .inheritInheritableThreadLocals(false)
                            .factory())
                    : new ThreadPoolExecutor(
                            0,
                            MOST_PLATFORM_THREADS,
                            10,
                            TimeUnit.SECONDS,
                            new SynchronousQueue<>(),
                            Thread.ofPlatform()
                                    .name("flowstate-push-", 0)
                                    .daemon()
                                    .inheritInheritableThreadLocals(false)
                                    .factory(),
                            (task, full) -> overflow.execute(task));
        }
    }
}
