package org.vaadin.addons.flowstate.persist.hazelcast;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;

/**
 * Removes compacted entries after a while, in which a read or an append that is under way can still use them. A map says
 * which are due when, so any node takes over from one that has stopped.
 *
 * <p>A time to live would not do. Once any key has one, Hazelcast trims backups to the size that their owner had a moment
 * before, by dropping keys at random: in that map as keys expire, and in all maps after a member has crashed.
 */
final class Leftovers {
    static final String NAME = "flowstate.compacted";

    private static final Duration LINGER = Duration.ofSeconds(60);

    private final HazelcastInstance hazelcast;
    private final AtomicInteger added = new AtomicInteger();

    Leftovers(HazelcastInstance hazelcast) {
        this.hazelcast = hazelcast;
    }

    /** Takes the entries before a new snapshot. */
    void add(EntryMap entries, Backend.Entry snapshot) {
        map().set(entries.key(snapshot.id()), (now() + LINGER.toMillis()) + " " + snapshot.parent());
        if (added.getAndIncrement() == 0) {
            StorageThreads.start(this::sweepUntilNoneIsLeft);
        }
    }

    private void sweepUntilNoneIsLeft() {
        int seen;
        do {
            seen = added.get();
            while (!sweep()) {
                StorageThreads.pause(LINGER.dividedBy(2));
            }
        } while (added.addAndGet(-seen) > 0);
    }

    /** Returns whether there is no more to wait for. */
    private boolean sweep() {
        boolean done = true;
        try {
            for (Map.Entry<String, String> waiting : map().entrySet()) {
                String[] dueAndLast = waiting.getValue().split(" ", 2);
                if (Long.parseLong(dueAndLast[0]) > now()) {
                    done = false;
                } else {
                    drop(waiting.getKey(), Long.parseLong(dueAndLast[1]));
                }
            }
        } catch (Exception e) {
            LoggerFactory.getLogger(HazelcastBackend.class)
                    .debug("Compacted entries stay until the next compaction", e);
            return true;
        }
        return done;
    }

    private void drop(String key, long last) {
        String[] idAndName = key.split(" ", 2);
        try {
            new EntryMap(hazelcast, idAndName[1]).drop(last, Long.parseLong(idAndName[0]));
        } catch (FormatException e) {
            LoggerFactory.getLogger(HazelcastBackend.class)
                    .warn("Compacted entries cannot be read, and are left as they are.", e);
        }
        map().delete(key);
    }

    private long now() {
        return hazelcast.getCluster().getClusterTime();
    }

    private IMap<String, String> map() {
        return hazelcast.getMap(NAME);
    }
}
