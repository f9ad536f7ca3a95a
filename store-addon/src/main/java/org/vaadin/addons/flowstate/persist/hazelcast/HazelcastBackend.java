package org.vaadin.addons.flowstate.persist.hazelcast;

import static java.util.Objects.requireNonNull;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import com.hazelcast.topic.ITopic;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;

/**
 * Keeps durable stores in the maps {@code flowstate.heads} and {@code flowstate.entries} of a Hazelcast cluster, and tells
 * other nodes through the topic {@code flowstate.notices}. These hold only strings, so members need none of the
 * application's classes. The data lasts as long as the maps do: they must have backups, and no eviction or near cache.
 */
public final class HazelcastBackend implements Backend {
    // An entry is put under its own id first, and then committed by a compare-and-set of the head. Readers walk from
    // the
    // head through the parents. Compacted entries linger, so that an append that is under way can still find its
    // outcome.
    private static final int LINGER_SECONDS = 60;
    private static final int READ_ATTEMPTS = 3;
    private static final String HEADS = "flowstate.heads";
    private static final String ENTRIES = "flowstate.entries";

    private final HazelcastInstance hazelcast;

    private HazelcastBackend(HazelcastInstance hazelcast) {
        this.hazelcast = hazelcast;
    }

    /** Uses a member or a client, which stays the caller's to shut down. */
    public static HazelcastBackend of(HazelcastInstance hazelcast) {
        return new HazelcastBackend(requireNonNull(hazelcast, "hazelcast"));
    }

    /** An entry as its map holds it, after the number of this layout. */
    private record Stored(Entry entry, boolean snapshot) {
        String print() {
            return "1 " + entry.version() + " " + entry.parent() + (snapshot ? " s " : " - ") + entry.data();
        }

        static Stored parse(long id, String text) {
            String[] parts = text.split(" ", 5);
            if (parts[0].matches("[2-9]|[1-9]\\d+")) {
                throw new FormatException(
                        Reason.NEWER, "an entry in Hazelcast has a later layout. Upgrade Flowstate.", null);
            }
            if (parts.length < 5 || !parts[0].equals("1") || !parts[3].matches("[s-]")) {
                throw damaged("an entry in " + ENTRIES + " is not in its layout.");
            }
            Entry entry = new Entry(number(parts[1], ENTRIES), id, number(parts[2], ENTRIES), parts[4]);
            return new Stored(entry, parts[3].equals("s"));
        }
    }

    @Override
    public boolean append(String name, Entry entry) {
        String key = key(name, entry.id());
        boolean ready = call(false, () -> {
            if (head(name) != entry.parent()) {
                return false;
            }
            entries().putIfAbsent(key, new Stored(entry, entry.parent() == 0).print());
            return true;
        });
        return ready
                && call(true, () -> {
                    String id = Long.toString(entry.id());
                    boolean moved = entry.parent() == 0
                            ? heads().putIfAbsent(name, id) == null
                            : heads().replace(name, Long.toString(entry.parent()), id);
                    // Hazelcast repeats an operation whose member died, and the repeat fails if the first got through.
                    if (moved || isInLog(name, entry)) {
                        publish(Notices.appended(name, entry.version()));
                        return true;
                    }
                    entries().delete(key);
                    return false;
                });
    }

    private boolean isInLog(String name, Entry entry) {
        for (long id = head(name); id != 0; ) {
            Stored found = get(name, id);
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
            for (int attempts = 0; attempts < READ_ATTEMPTS; attempts++) {
                List<Entry> entries = walk(name, after);
                if (entries != null) {
                    return entries;
                }
            }
            throw damaged("Hazelcast has lost a part of its log. Remove its key from " + HEADS + " to start again.");
        });
    }

    /** Null if an entry has gone on the way. */
    private @Nullable List<Entry> walk(String name, long after) {
        List<Entry> newestFirst = new ArrayList<>();
        for (long id = head(name); id != 0; ) {
            Stored found = get(name, id);
            if (found == null) {
                return null;
            }
            if (!newestFirst.isEmpty()
                    && found.entry().version() >= newestFirst.getLast().version()) {
                throw damaged("an entry in " + ENTRIES + " is no older than the one after it.");
            }
            if (found.entry().version() > after) {
                newestFirst.add(found.entry());
            }
            id = found.snapshot() || found.entry().version() <= after + 1
                    ? 0
                    : found.entry().parent();
        }
        return newestFirst.reversed();
    }

    @Override
    public Map<String, Long> heads(Set<String> names) {
        return call(
                false,
                () -> heads().getAll(names).entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, head -> number(head.getValue(), HEADS))));
    }

    @Override
    public void compact(String name, Entry snapshot) {
        call(false, () -> {
            if (!isAfterLastSnapshot(name, snapshot)) {
                return false;
            }
            entries().set(key(name, snapshot.id()), new Stored(snapshot, true).print());
            for (Stored old = get(name, snapshot.parent()); old != null; ) {
                entries().setTtl(key(name, old.entry().id()), LINGER_SECONDS, TimeUnit.SECONDS);
                old = old.snapshot() ? null : get(name, old.entry().parent());
            }
            return true;
        });
    }

    private boolean isAfterLastSnapshot(String name, Entry entry) {
        List<Entry> since = walk(name, entry.version() - 1);
        return since != null && !since.isEmpty() && since.getFirst().id() == entry.id();
    }

    @Override
    public Registration listen(Listener listener) {
        UUID id = call(
                false,
                () -> notices().addMessageListener(message -> Notices.tell(listener, message.getMessageObject())));
        Registration rejoins = call(false, () -> Rejoins.watch(hazelcast, listener::listening));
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

    private static long number(String text, String map) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw damaged("a value in " + map + " has something else where a number belongs.");
        }
    }

    private static FormatException damaged(String why) {
        return new FormatException(Reason.DAMAGED, why, null);
    }

    private long head(String name) {
        String id = heads().get(name);
        return id == null ? 0 : number(id, HEADS);
    }

    private @Nullable Stored get(String name, long id) {
        String text = entries().get(key(name, id));
        return text == null ? null : Stored.parse(id, text);
    }

    private static String key(String name, long id) {
        return id + " " + name;
    }

    private IMap<String, String> heads() {
        return hazelcast.getMap(HEADS);
    }

    private IMap<String, String> entries() {
        return hazelcast.getMap(ENTRIES);
    }

    private ITopic<String> notices() {
        return hazelcast.getTopic("flowstate.notices");
    }
}
