package org.vaadin.addons.flowstate.persist.internal.log;

import com.vaadin.flow.shared.Registration;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.vaadin.addons.flowstate.persist.Backend;

/**
 * The running stores of one backend. They share one subscription to its notices, and one poll that makes up for lost
 * ones. Both end with the last store.
 */
final class Followers implements Backend.Listener {
    private static final Duration POLL = Duration.ofSeconds(2);
    private static final IdentityHashMap<Backend, Followers> RUNNING = new IdentityHashMap<>();

    private final Backend backend;
    private final Map<String, List<Replica<?>>> byName = new ConcurrentHashMap<>();
    private final CountDownLatch ended = new CountDownLatch(1);

    private Followers(Backend backend) {
        this.backend = backend;
    }

    static void add(Backend backend, String name, Replica<?> replica) {
        synchronized (RUNNING) {
            Followers followers = RUNNING.computeIfAbsent(backend, Followers::new);
            boolean first = followers.byName.isEmpty();
            followers
                    .byName
                    .computeIfAbsent(name, key -> new CopyOnWriteArrayList<>())
                    .add(replica);
            if (first) {
                StorageThreads.start(followers::run);
            }
        }
    }

    static void remove(Backend backend, String name, Replica<?> replica) {
        synchronized (RUNNING) {
            Followers followers = RUNNING.get(backend);
            if (followers != null) {
                followers.byName.computeIfPresent(
                        name, (key, all) -> all.remove(replica) && all.isEmpty() ? null : all);
                if (followers.byName.isEmpty()) {
                    RUNNING.remove(backend);
                    followers.ended.countDown();
                }
            }
        }
    }

    private void run() {
        Registration notices = null;
        boolean reachable = true;
        try {
            do {
                try {
                    notices = notices == null ? backend.listen(this) : notices;
                    Map<String, Long> heads = backend.heads(Set.copyOf(byName.keySet()));
                    byName.forEach((name, all) -> all.forEach(replica -> replica.polled(heads.getOrDefault(name, 0L))));
                    if (!reachable) {
                        StoreLog.LOGGER.info("The backend of the durable stores is back.");
                    }
                    reachable = true;
                } catch (Exception e) {
                    if (reachable && ended.getCount() > 0) {
                        StoreLog.LOGGER.warn(
                                "Cannot reach the backend. Durable stores keep their values until it is back.", e);
                    }
                    reachable = false;
                }
            } while (!ended.await(POLL.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (notices != null) {
                notices.remove();
            }
        }
    }

    @Override
    public void appended(String name, long version) {
        byName.getOrDefault(name, List.of()).forEach(replica -> replica.announced(version));
    }

    @Override
    public void turnRequested(String name, long version) {
        byName.getOrDefault(name, List.of()).forEach(replica -> replica.turnRequested(version));
    }
}
