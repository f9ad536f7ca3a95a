package org.vaadin.addons.flowstate.persist.internal.log;

import com.vaadin.flow.shared.Registration;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.FormatException;

/**
 * The running stores of one backend. They share one subscription to its notices, and one poll that makes up for lost
 * ones. Both end with the last store.
 */
public final class Followers implements Backend.Listener {
    private static final Duration POLL = Duration.ofSeconds(2);
    private static final IdentityHashMap<Backend, Followers> RUNNING = new IdentityHashMap<>();

    private final Backend backend;
    private final Duration timeout;
    private final Map<String, List<Replica<?>>> byName = new ConcurrentHashMap<>();
    private final CountDownLatch ended = new CountDownLatch(1);

    private Followers(Backend backend, Duration timeout) {
        this.timeout = timeout;
        this.backend = backend;
    }

    static void add(Backend backend, String name, Replica<?> replica) {
        synchronized (RUNNING) {
            Followers followers = RUNNING.computeIfAbsent(backend, key -> new Followers(key, replica.timeout));
            followers
                    .byName
                    .getOrDefault(name, List.of())
                    .forEach(other -> LogNames.requireApart(other.store, replica.store));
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

    /** Brings this node's copies of a log up to date, and stores what they have waiting. */
    public static void settle(Backend backend, String name, Deadline deadline) {
        Followers followers;
        synchronized (RUNNING) {
            followers = RUNNING.get(backend);
        }
        if (followers != null) {
            followers.byName.getOrDefault(name, List.of()).forEach(replica -> {
                try {
                    replica.settle(deadline);
                } catch (FormatException reported) {
                    StoreLog.LOGGER.debug("Store '{}' cannot follow its log", replica.store, reported);
                }
            });
        }
    }

    /** The names of the logs for which this node has writes waiting. */
    public static List<String> unsaved(Backend backend) {
        synchronized (RUNNING) {
            return Optional.ofNullable(RUNNING.get(backend)).stream()
                    .flatMap(followers -> followers.replicas().stream())
                    .filter(replica -> replica.unsaved() > 0)
                    .map(replica -> replica.log().access.name())
                    .toList();
        }
    }

    private List<Replica<?>> replicas() {
        return byName.values().stream().flatMap(List::stream).toList();
    }

    private void run() {
        Registration notices = null;
        boolean reachable = true;
        try {
            do {
                long began = System.nanoTime();
                try {
                    notices = notices == null ? backend.listen(this) : notices;
                    Set<String> names = Set.copyOf(byName.keySet());
                    Map<String, Long> heads =
                            BackendCall.run(backend, Deadline.after(timeout), false, () -> backend.heads(names));
                    names.forEach(name -> byName.getOrDefault(name, List.of())
                            .forEach(replica -> replica.polled(heads.getOrDefault(name, 0L))));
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
                    replicas().forEach(replica -> replica.mayBeBehind(began));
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
        byName.getOrDefault(name, List.of())
                .forEach(replica -> replica.log().turns.requested(version));
    }

    @Override
    public void stopping() {
        List<Replica<?>> all = replicas();
        all.forEach(replica -> {
            replica.refuseMore();
            replica.hurry();
        });
        long began = System.nanoTime();
        all.forEach(replica -> replica.finish(new Deadline(began + replica.timeout.toNanos(), replica.timeout), true));
    }
}
