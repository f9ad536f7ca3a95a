package org.vaadin.addons.flowstate.persist.hazelcast;

import com.hazelcast.cluster.Member;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.MapConfig;
import com.hazelcast.core.EntryView;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import java.util.List;
import org.vaadin.addons.flowstate.persist.BackendException;

/** Refuses maps that are set up as caches, which they also are if only the cluster's {@code default} map is. */
final class MapSettings {
    // Lists of logs leave it out, as they do the marks.
    private static final String PROBE = "~mark probe";

    private MapSettings() {}

    static void require(HazelcastInstance hazelcast) {
        for (String name : List.of(HeadMap.NAME, EntryMap.NAME)) {
            if (hazelcast.getLocalEndpoint() instanceof Member) {
                MapConfig config = hazelcast.getConfig().findMapConfig(name);
                refuse(config.getTimeToLiveSeconds() > 0, name, "time-to-live-seconds");
                refuse(config.getMaxIdleSeconds() > 0, name, "max-idle-seconds");
                refuse(config.getEvictionConfig().getEvictionPolicy() != EvictionPolicy.NONE, name, "eviction");
                refuse(config.isNearCacheEnabled(), name, "a near-cache");
                refuse(config.isReadBackupData(), name, "read-backup-data");
            } else {
                // A client cannot read the members' settings, but a key shows when it would expire.
                IMap<String, String> map = hazelcast.getMap(name);
                map.set(PROBE, "");
                EntryView<String, String> view = map.getEntryView(PROBE);
                refuse(
                        view != null && view.getExpirationTime() != Long.MAX_VALUE,
                        name,
                        "time-to-live-seconds or max-idle-seconds");
                refuse(map.getLocalMapStats().getNearCacheStats() != null, name, "a near-cache");
            }
        }
    }

    private static void refuse(boolean has, String map, String setting) {
        if (has) {
            throw new BackendException(
                    "the map " + map + " has " + setting + ", with which it would lose writes. Configure the maps"
                            + " flowstate.* without it.",
                    false,
                    null);
        }
    }
}
