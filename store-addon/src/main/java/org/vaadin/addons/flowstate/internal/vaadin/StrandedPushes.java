package org.vaadin.addons.flowstate.internal.vaadin;

import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.atmosphere.cache.UUIDBroadcasterCache;
import org.atmosphere.cpr.AsyncSupportListenerAdapter;
import org.atmosphere.cpr.AtmosphereFramework;
import org.atmosphere.cpr.AtmosphereRequest;
import org.atmosphere.cpr.AtmosphereResource;
import org.atmosphere.cpr.AtmosphereResponse;
import org.atmosphere.cpr.Broadcaster;
import org.atmosphere.cpr.BroadcasterConfig;
import org.atmosphere.cpr.BroadcasterListenerAdapter;

/**
 * Mends two races in Atmosphere that keep a push from a browser that uses long polling.
 *
 * <p>Vaadin addresses a push to the last poll, even if that has been answered, and Atmosphere caches it a moment later on
 * another thread. A poll that arrives in that moment has missed it. Atmosphere means to pass the push on to such a poll, but
 * tells the two apart by hash codes that are equal. So a poll that waits while the cache has something for it is ended here.
 * The browser polls again at once, and is given all that the cache has. For the other race see {@link LateCompletion}.
 */
final class StrandedPushes extends BroadcasterListenerAdapter {
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

    private final BroadcasterConfig config;
    private final UUIDBroadcasterCache cache;
    // Not the broadcaster's own list, from which the end of one poll can take the next.
    private final Queue<WaitingPoll> polls = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean started = new AtomicBoolean();

    private record WaitingPoll(AtmosphereResource resource, long since) {}

    private StrandedPushes(BroadcasterConfig config, UUIDBroadcasterCache cache) {
        this.config = config;
        this.cache = cache;
    }

    static void prevent(AtmosphereFramework framework) {
        framework.asyncSupportListener(new LateCompletion());
        framework.getAtmosphereHandlers().values().forEach(handler -> watch(handler.broadcaster));
    }

    private static void watch(Broadcaster broadcaster) {
        BroadcasterConfig config = broadcaster.getBroadcasterConfig();
        if (config.getBroadcasterCache() instanceof UUIDBroadcasterCache cache) {
            broadcaster.addBroadcasterListener(new StrandedPushes(config, cache));
        }
    }

    @Override
    public void onAddAtmosphereResource(Broadcaster broadcaster, AtmosphereResource resource) {
        if (resource.transport() == AtmosphereResource.TRANSPORT.LONG_POLLING) {
            polls.add(new WaitingPoll(resource, System.nanoTime()));
            if (!started.getAndSet(true)) {
                var unused = config.getScheduledExecutorService()
                        .scheduleWithFixedDelay(this::sweep, PAUSE, PAUSE, TimeUnit.NANOSECONDS);
            }
        }
    }

    private void sweep() {
        for (Iterator<WaitingPoll> all = polls.iterator(); all.hasNext(); ) {
            WaitingPoll poll = all.next();
            if (!poll.resource.isSuspended()) {
                all.remove();
            } else if (isStranded(poll)) {
                all.remove();
                config.getAsyncWriteService().execute(() -> end(poll.resource));
            }
        }
    }

    // A young poll's request may still be on its way through the container.
    private boolean isStranded(WaitingPoll poll) {
        Queue<?> unsent = cache.messages().get(poll.resource.uuid());
        return unsent != null && !unsent.isEmpty() && System.nanoTime() - poll.since > PAUSE;
    }

    // Atmosphere writes under this monitor, so no push is cut short. One that comes later stays in the cache.
    private static void end(AtmosphereResource poll) {
        synchronized (poll) {
            poll.resume();
        }
    }

    /**
     * A push can answer a poll just before its request is made asynchronous. Atmosphere then lets go of the request without
     * completing it, and a browser reads only a complete response. This is called next, on the request's thread.
     */
    private static final class LateCompletion extends AsyncSupportListenerAdapter {
        @Override
        public void onDestroyed(AtmosphereRequest request, AtmosphereResponse response) {
            try {
                if (request.wrappedRequest().isAsyncStarted()) {
                    request.wrappedRequest().getAsyncContext().complete();
                }
            } catch (IllegalStateException completed) {
                // The thread that answered was in time after all.
            }
        }
    }
}
