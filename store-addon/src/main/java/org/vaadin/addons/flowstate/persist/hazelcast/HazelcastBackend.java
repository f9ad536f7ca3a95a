package org.vaadin.addons.flowstate.persist.hazelcast;

import static java.util.Objects.requireNonNull;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.query.Predicates;
import com.hazelcast.topic.ITopic;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.log.BackendCall;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;

/**
 * Keeps durable stores in the maps {@code flowstate.*} of a Hazelcast cluster, and tells other nodes through the topic {@code flowstate.notices}. These hold only strings, so members need none of the
 * application's classes. The data lasts as long as the maps do: they must have backups, and no expiry, eviction or near cache.
 */
public final class HazelcastBackend implements Backend {

    private final HazelcastInstance hazelcast;
    private final HeadMap heads;
    private final Leftovers leftovers;

    private HazelcastBackend(HazelcastInstance hazelcast) {
        this.hazelcast = hazelcast;
        heads = new HeadMap(hazelcast);
        leftovers = new Leftovers(hazelcast);
    }

    /** Uses a member or a client, which stays the caller's to shut down. */
    public static HazelcastBackend of(HazelcastInstance hazelcast) {
        return new HazelcastBackend(requireNonNull(hazelcast, "hazelcast"));
    }

    /**
     * Gives up the partitions that the cluster has lost. Until then, a store whose data may have been in one refuses to
     * open, since the members that held it may still return. Afterwards it opens empty, unless a node still runs it and
     * stores it again with its next write.
     */
    public void acceptLoss() {
        call(false, () -> {
            heads.placeAll();
            return true;
        });
    }

    // An entry is put under its own id first, and then committed by a compare-and-set of the head.
    @Override
    public boolean append(String name, Entry entry) {
        EntryMap entries = new EntryMap(hazelcast, name);
        BackendCall.preparing();
        boolean ready = call(false, () -> {
            if (heads.of(name) != entry.parent()) {
                return false;
            }
            entries.propose(entry);
            return true;
        });
        if (!ready) {
            return false;
        }
        BackendCall.committing();
        return call(true, () -> {
            String id = Long.toString(entry.id());
            boolean moved = entry.parent() == 0
                    ? heads.map().putIfAbsent(name, id) == null
                    : heads.map().replace(name, Long.toString(entry.parent()), id);
            // Hazelcast repeats an operation whose member died, and the repeat fails if the first got through.
            if (moved || isInLog(entries, entry)) {
                quietly(() -> entries.index(entry));
                publish(Notices.appended(name, entry.version()));
                return true;
            }
            entries.withdraw(entry);
            return false;
        });
    }

    // A head can move although its backups never answered. Setting it again waits for them anew.
    @Override
    public void sync(String name) {
        call(false, () -> {
            String head = heads.map().get(name);
            return head == null || heads.map().replace(name, head, head);
        });
    }

    private boolean isInLog(EntryMap entries, Entry entry) {
        for (long id = heads.of(entries.name()); id != 0; ) {
            EntryMap.HeldEntry found = entries.get(id);
            if (found == null) {
                throw new BackendException("its log was compacted during the write.", true, null);
            }
            if (found.entry().version() <= entry.version()) {
                return id == entry.id();
            }
            id = found.entry().parent();
        }
        return false;
    }

    @Override
    public List<Entry> read(String name, long after) {
        return call(false, () -> {
            EntryMap entries = new EntryMap(hazelcast, name);
            Deadline deadline = BackendCall.deadline();
            // A gap that moves is a compaction that overtook the read. Only one that stays is damage.
            String earlier = null;
            do {
                EntryMap.EntryChain chain = entries.walk(heads.of(name), after);
                String gap = chain.gap();
                if (gap == null) {
                    return chain.entries();
                }
                entries.awaitOwnerOf(gap);
                heads.requirePartitionOf(gap);
                if (gap.equals(earlier)) {
                    throw EntryMap.damaged(
                            "Hazelcast has lost a part of its log. Leave the rest as it is: if members have left, the part"
                                    + " comes back when they rejoin. Otherwise check that the maps flowstate.* have no eviction.");
                }
                earlier = gap;
            } while (!deadline.hasPassed());
            throw new BackendException("its log kept changing while it was read.", false, null);
        });
    }

    @Override
    public Map<String, Long> heads(Set<String> names) {
        return call(
                false,
                () -> heads.map().getAll(names).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, head -> EntryMap.number(head.getValue(), HeadMap.NAME))));
    }

    @Override
    public void compact(String name, Entry snapshot) {
        call(false, () -> {
            EntryMap entries = new EntryMap(hazelcast, name);
            EntryMap.EntryChain since = entries.walk(heads.of(name), snapshot.version() - 1);
            if (!since.entries().isEmpty()
                    && since.entries().getFirst().id() == snapshot.id()
                    && entries.compact(snapshot)) {
                leftovers.add(entries, snapshot);
            }
            return true;
        });
    }

    @Override
    public Set<String> names(String prefix) {
        return call(
                false,
                () -> heads.map().keySet(Predicates.regex("__key", "(?s)(?!~mark )" + Pattern.quote(prefix) + ".*")));
    }

    // The keys are taken while the head stands still, so none belongs to a log that begins anew afterwards.
    @Override
    public void delete(String name) {
        call(false, () -> {
            EntryMap entries = new EntryMap(hazelcast, name);
            while (!BackendCall.deadline().hasPassed()) {
                long head = heads.of(name);
                Set<String> keys = entries.keys();
                if (head == 0 ? heads.of(name) == 0 : heads.map().remove(name, Long.toString(head))) {
                    entries.delete(keys);
                    return true;
                }
            }
            throw new BackendException("other nodes keep writing it.", false, null);
        });
    }

    @Override
    public Registration listen(Listener listener) {
        UUID id = call(
                false,
                () -> notices().addMessageListener(message -> Notices.tell(listener, message.getMessageObject())));
        Registration rejoins = call(false, () -> Rejoins.watch(hazelcast, listener));
        listener.listening();
        return () -> quietly(() -> {
            notices().removeMessageListener(id);
            rejoins.remove();
        });
    }

    @Override
    public void broadcast(String message) {
        call(false, () -> {
            notices().publish(Notices.message(message));
            return true;
        });
    }

    @Override
    public void requestTurn(String name, long version) {
        publish(Notices.turn(name, version));
    }

    private void publish(String notice) {
        quietly(() -> notices().publishAsync(notice));
    }

    private static void quietly(Runnable dispensable) {
        try {
            dispensable.run();
        } catch (Exception e) {
            LoggerFactory.getLogger(HazelcastBackend.class).debug("Cannot reach Hazelcast's topic", e);
        }
    }

    private static <R> R call(boolean committing, Supplier<R> operation) {
        try {
            return operation.get();
        } catch (Exception e) {
            if (e instanceof FormatException && !committing) {
                throw e;
            }
            throw e instanceof BackendException own && own.mayHaveCommitted() == committing
                    ? own
                    : new BackendException("Hazelcast failed (" + e.getMessage() + ").", committing, e);
        }
    }

    private ITopic<String> notices() {
        return hazelcast.getTopic("flowstate.notices");
    }
}
