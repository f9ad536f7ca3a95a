package org.vaadin.addons.flowstate.persist.hazelcast;

import static java.util.Objects.requireNonNull;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import com.hazelcast.query.Predicate;
import com.hazelcast.query.Predicates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;

/**
 * The entries of one log, each under its id. Only the chain of parents from the head says which of them count, and to follow
 * it link by link would cost a round trip for each. So an index by version suggests which to fetch together.
 */
record EntryMap(HazelcastInstance hazelcast, String name) {
    static final String NAME = "flowstate.entries";

    private static final int BATCH = 1024;
    // A log that an earlier release wrote has no index, and from this length on a scan of the map is quicker.
    private static final int MISSES_BEFORE_SCAN = 8;

    /** An entry as its map holds it, after the number of this layout. */
    record HeldEntry(Backend.Entry entry, boolean snapshot) {
        String print() {
            return "1 " + entry.version() + " " + entry.parent() + (snapshot ? " s " : " - ") + entry.data();
        }

        static HeldEntry parse(long id, String text) {
            String[] parts = text.split(" ", 5);
            if (parts[0].matches("[2-9]|[1-9]\\d+")) {
                throw new FormatException(
                        Reason.NEWER, "an entry in Hazelcast has a later layout. Upgrade Flowstate.", null);
            }
            if (parts.length < 5 || !parts[0].equals("1") || !parts[3].matches("[s-]")) {
                throw damaged("an entry in " + NAME + " is not in its layout.");
            }
            return new HeldEntry(
                    new Backend.Entry(number(parts[1], NAME), id, number(parts[2], NAME), parts[4]),
                    parts[3].equals("s"));
        }
    }

    /**
     * Entries, oldest first.
     *
     * @param gap the key of the entry before them if that was wanted and is gone
     */
    record EntryChain(List<Backend.Entry> entries, @Nullable String gap) {}

    @Nullable
    HeldEntry get(long id) {
        String text = entries().get(key(id));
        return text == null ? null : HeldEntry.parse(id, text);
    }

    /** While a partition moves, its old owner still answers reads. This changes nothing, but as a write it waits for the new. */
    void awaitOwnerOf(String key) {
        entries().remove(key, "");
    }

    void propose(Backend.Entry entry) {
        entries().putIfAbsent(key(entry.id()), new HeldEntry(entry, entry.parent() == 0).print());
    }

    void withdraw(Backend.Entry entry) {
        entries().delete(key(entry.id()));
    }

    /** Nothing depends on it but speed. */
    void index(Backend.Entry entry) {
        index().setAsync(key(entry.version()), Long.toString(entry.id()));
    }

    /** From an entry back to the last snapshot, or to the one that follows a version. */
    EntryChain walk(long head, long after) {
        List<Backend.Entry> newestFirst = new ArrayList<>();
        Map<String, String> fetched = new HashMap<>();
        long indexedFrom = Long.MAX_VALUE;
        int misses = 0;
        for (long id = head; id != 0; ) {
            long wanted =
                    newestFirst.isEmpty() ? after + 1 : newestFirst.getLast().version() - 1;
            if (wanted > after + 1 && !fetched.containsKey(key(id))) {
                if (wanted < indexedFrom) {
                    indexedFrom = Math.max(after + 1, wanted - BATCH);
                    fetched.putAll(byVersions(indexedFrom, wanted));
                } else if (++misses == MISSES_BEFORE_SCAN && wanted - after > MISSES_BEFORE_SCAN) {
                    entries().entrySet(own()).forEach(entry -> fetched.put(entry.getKey(), entry.getValue()));
                }
            }
            HeldEntry found = fetched.containsKey(key(id))
                    ? HeldEntry.parse(id, requireNonNull(fetched.remove(key(id))))
                    : get(id);
            if (found == null) {
                return new EntryChain(newestFirst.reversed(), key(id));
            }
            Backend.Entry entry = found.entry();
            if (!newestFirst.isEmpty()
                    && entry.version() >= newestFirst.getLast().version()) {
                throw damaged("an entry in " + NAME + " is no older than the one after it.");
            }
            if (entry.version() > after) {
                newestFirst.add(entry);
            }
            id = found.snapshot() || entry.version() <= after + 1 ? 0 : entry.parent();
        }
        return new EntryChain(newestFirst.reversed(), null);
    }

    private Map<String, String> byVersions(long from, long to) {
        Set<String> versions =
                LongStream.rangeClosed(from, to).mapToObj(this::key).collect(Collectors.toSet());
        return entries()
                .getAll(index().getAll(versions).values().stream()
                        .map(id -> id + " " + name)
                        .collect(Collectors.toSet()));
    }

    /** Returns whether the entry was there to become a snapshot. Those before it stay until they are {@linkplain #drop dropped}. */
    boolean compact(Backend.Entry snapshot) {
        // Not a put, which would bring back an entry of a log that was deleted meanwhile.
        return entries().replace(key(snapshot.id()), new HeldEntry(snapshot, true).print()) != null;
    }

    /** Removes an entry, and those before it as far as the snapshot that they build on, unless the one after it needs them. */
    void drop(long last, long next) {
        HeldEntry successor = get(next);
        // Its member may have died before a backup had it as a snapshot.
        if (successor != null && !successor.snapshot()) {
            return;
        }
        walk(last, 0).entries().stream()
                .map(old -> {
                    index().deleteAsync(key(old.version()));
                    return entries().deleteAsync(key(old.id())).toCompletableFuture();
                })
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** All that it has now, whether or not they count. */
    Set<String> keys() {
        return entries().keySet(own());
    }

    void delete(Set<String> keys) {
        entries().removeAll(Predicates.in("__key", keys.toArray(String[]::new)));
        index().removeAll(own());
        hazelcast.<String, String>getMap(Leftovers.NAME).removeAll(own());
    }

    private Predicate<String, String> own() {
        return Predicates.regex("__key", "-?\\d+ " + Pattern.quote(name));
    }

    static long number(String text, String map) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw damaged("a value in " + map + " has something else where a number belongs.");
        }
    }

    static FormatException damaged(String why) {
        return new FormatException(Reason.DAMAGED, why, null);
    }

    String key(long number) {
        return number + " " + name;
    }

    private IMap<String, String> entries() {
        return hazelcast.getMap(NAME);
    }

    private IMap<String, String> index() {
        return hazelcast.getMap("flowstate.index");
    }
}
