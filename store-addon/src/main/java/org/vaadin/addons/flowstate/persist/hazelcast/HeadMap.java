package org.vaadin.addons.flowstate.persist.hazelcast;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.BackendException;

/**
 * The id of each log's last entry, and whether a missing one was never there or is lost.
 *
 * <p>When all the members that hold a partition are gone, Hazelcast goes on with an empty one, and merges their data back
 * if they return. A store that opened empty meanwhile would overwrite it. So each partition of this map holds a mark, which
 * is lost and found with the heads beside it. Marks are placed in two rounds, so that placing them does not look like loss.
 */
final class HeadMap {
    static final String NAME = "flowstate.heads";

    private static final String PLACING = "0";
    private static final String PLACED = "1";

    private final HazelcastInstance hazelcast;
    // By partition. Any thread may compute it.
    private volatile @Nullable List<String> marks;
    private volatile boolean checked;

    HeadMap(HazelcastInstance hazelcast) {
        this.hazelcast = hazelcast;
    }

    IMap<String, String> map() {
        return hazelcast.getMap(NAME);
    }

    /** 0 for an empty log. */
    long of(String name) {
        String id = checked ? map().get(name) : null;
        if (id == null) {
            id = withMark(name).get(name);
        }
        return id == null ? 0 : EntryMap.number(id, NAME);
    }

    /** Throws if the partition of this key, in any map, is lost. */
    void requirePartitionOf(String key) {
        withMark(key);
    }

    // One partition answers for both at one moment.
    private Map<String, String> withMark(String key) {
        if (!checked) {
            MapSettings.require(hazelcast);
        }
        String mark = marks().get(partitionOf(key));
        Set<String> both = Set.copyOf(List.of(key, mark));
        Map<String, String> found = map().getAll(both);
        if (!PLACED.equals(found.get(mark))) {
            if (found.containsKey(mark) || !map().getAll(Set.copyOf(marks())).containsValue(PLACED)) {
                place(found.containsKey(mark));
            }
            found = map().getAll(both);
        }
        if (!found.containsKey(mark) && !found.containsKey(key)) {
            throw new BackendException(
                    "Hazelcast has lost the partition that holds its data, since more members left at once than there are"
                            + " backups. It comes back when they rejoin. If they never will, call HazelcastBackend.acceptLoss().",
                    false,
                    null);
        }
        checked = true;
        return found;
    }

    /** Whoever began the first round may have died in it. Once the second has begun, a missing mark stays missing. */
    private void place(boolean begun) {
        Map<String, String> found = begun ? map().getAll(Set.copyOf(marks())) : Map.of();
        if (found.containsValue(PLACED)) {
            put(found.keySet(), PLACED);
        } else {
            placeAll();
        }
    }

    void placeAll() {
        put(marks(), PLACING);
        put(marks(), PLACED);
    }

    private void put(Collection<String> keys, String value) {
        map().putAll(keys.stream().collect(Collectors.toMap(key -> key, key -> value)));
    }

    private List<String> marks() {
        List<String> known = marks;
        if (known == null) {
            int count = hazelcast.getPartitionService().getPartitions().size();
            SortedMap<Integer, String> first = new TreeMap<>();
            for (int i = 0; first.size() < count; i++) {
                first.putIfAbsent(partitionOf("~mark " + i), "~mark " + i);
            }
            known = List.copyOf(first.values());
            marks = known;
        }
        return known;
    }

    private int partitionOf(String key) {
        return hazelcast.getPartitionService().getPartition(key).getPartitionId();
    }
}
