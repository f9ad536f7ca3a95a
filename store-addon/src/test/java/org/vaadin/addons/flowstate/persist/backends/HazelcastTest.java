package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.MapConfig;
import com.hazelcast.config.NearCacheConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import com.hazelcast.query.Predicates;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.FormatTest;
import org.vaadin.addons.flowstate.persist.Heard;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.StoredData;
import org.vaadin.addons.flowstate.persist.hazelcast.HazelcastBackend;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.servers.Members;
import org.vaadin.addons.flowstate.state.State;

class HazelcastTest extends ClusterContract {
    private static final String CLUSTER = UUID.randomUUID().toString();
    private static final List<HazelcastInstance> MEMBERS = new ArrayList<>();
    private static final List<Backend> BACKENDS = new ArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        while (MEMBERS.size() < 3) {
            join();
        }
    }

    private static void join() throws IOException {
        Config config = Members.config(CLUSTER, MEMBERS.isEmpty() ? 0 : Members.port(MEMBERS.getFirst()));
        MEMBERS.add(Hazelcast.newHazelcastInstance(config));
        BACKENDS.add(HazelcastBackend.of(MEMBERS.getLast()));
    }

    @AfterAll
    static void stop() {
        MEMBERS.forEach(member -> member.getLifecycleService().terminate());
    }

    private HazelcastInstance client;

    @AfterEach
    void closeClient() {
        nodes.close();
        if (client != null) {
            client.shutdown();
        }
    }

    @Override
    int port() {
        return Members.port(MEMBERS.getFirst());
    }

    @Override
    Backend through(int port) {
        client = Members.client(CLUSTER, port);
        return HazelcastBackend.of(client);
    }

    @Override
    Backend backend(int node) {
        return BACKENDS.get(node);
    }

    @Test
    void noWriteThatReturnedIsLostWhenTheMemberThatHoldsTheHeadIsKilled() throws IOException {
        HazelcastInstance victim = MEMBERS.getLast();
        await().until(() -> victim.getPartitionService().isClusterSafe());
        String held = IntStream.range(0, 1000)
                .mapToObj(i -> name + i)
                .filter(key -> victim.getPartitionService()
                        .getPartition(key)
                        .getOwner()
                        .localMember())
                .findFirst()
                .orElseThrow();
        List<State<Tally>> all = BACKENDS.stream()
                .map(backend -> nodes.start(backend).use(Tally.store(held)))
                .toList();
        List<CompletableFuture<Tally.Outcome>> counting = IntStream.range(0, 3)
                .mapToObj(node -> Tally.count(all.get(node), node, 1000, () -> node == 2))
                .toList();
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> all.getLast().peek().of(2) > 100);

        victim.getLifecycleService().terminate();
        MEMBERS.removeLast();
        BACKENDS.removeLast();

        List<Tally.Outcome> outcomes =
                counting.stream().map(CompletableFuture::join).toList();
        join();
        Tally stored = nodes.start(backend(2)).use(Tally.store(held)).peek();
        IntStream.range(0, 3).forEach(node -> stored.assertCounts(node, outcomes.get(node)));
        assertThat(outcomes.subList(0, 2)).extracting(Tally.Outcome::returned).containsOnly(1000);
        await().until(() ->
                all.get(0).peek().equals(stored) && all.get(1).peek().equals(stored));
    }

    @Test
    void aChannelIsToldWhenAMemberLeavesAndWhenOneJoins() throws IOException {
        Heard heard = new Heard();
        Broadcast channel = Broadcast.open(backend(0), "news", heard);
        heard.awaitReconnections(1);
        BACKENDS.removeLast();
        MEMBERS.removeLast().shutdown();
        heard.awaitReconnections(2);
        join();
        heard.awaitReconnections(3);
        channel.close();
    }

    private static IMap<String, String> map(String name) {
        return MEMBERS.getFirst().getMap(name);
    }

    /** Format 1, which every build must open. If this fails, fix the code: the texts never change. */
    @Test
    void theLayoutOfFormatOneOpensAndIsWrittenTheSameWay() {
        String document = "{\"format\":1,\"schema\":1,\"state\":\"a b\"}";
        String patch = "{\"format\":1,\"schema\":1,\"patch\":[{\"op\":\"replace\",\"path\":\"\",\"value\":\"c d\"}]}";
        map("flowstate.entries").put("901 old notes", "1 41 900 s " + document);
        map("flowstate.entries").put("902 old notes", "1 42 901 - " + patch);
        map("flowstate.heads").put("old notes", "902");

        assertThat(nodes.start(backend(1)).use(Nodes.durable("old notes", "")).peek())
                .isEqualTo("c d");

        backend(1).append("new notes", new Backend.Entry(1, 901, 0, document));
        backend(1).append("new notes", new Backend.Entry(2, 902, 901, patch));
        assertThat(map("flowstate.heads").get("new notes")).isEqualTo("902");
        assertThat(map("flowstate.entries").get("901 new notes")).isEqualTo("1 1 0 s " + document);
        assertThat(map("flowstate.entries").get("902 new notes")).isEqualTo("1 2 901 - " + patch);
    }

    @Test
    void aLayoutThatIsDamagedOrNewerIsAFaultOfTheFormatAndIsLeftAlone() {
        Runnable use = () -> nodes.start(backend(0)).use(Nodes.durable(name, ""));
        String state = "{\"format\":1,\"schema\":1,\"state\":\"\"}";
        map("flowstate.heads").put(name, "7");
        FormatTest.assertFails(Reason.DAMAGED, "lost a part", use::run);

        for (String entry :
                List.of("junk", "1 one 0 s " + state, "1 1 0 ? " + state, "1 5 7 - " + state, "2 anything")) {
            map("flowstate.entries").put("7 " + name, entry);
            FormatTest.assertFails(entry.startsWith("2") ? Reason.NEWER : Reason.DAMAGED, name, use::run);
            assertThat(map("flowstate.entries").get("7 " + name)).isEqualTo(entry);
        }

        map("flowstate.heads").put(name, "junk");
        FormatTest.assertFails(Reason.DAMAGED, "flowstate.heads", use::run);
    }

    @Test
    void aNoticeOfAnUnknownKindIsPassedOver() {
        List<String> heard = new CopyOnWriteArrayList<>();
        Registration listening = backend(0).listen(new Backend.Listener() {
            @Override
            public void appended(String log, long version) {
                heard.add(log + " at " + version);
            }

            @Override
            public void turnRequested(String log, long version) {
                heard.add(log + " turn " + version);
            }
        });

        Stream.of("dropped 1 ", "at x ", "turn 2 ", "at 3 ")
                .forEach(notice ->
                        MEMBERS.getFirst().getTopic("flowstate.notices").publish(notice + name));

        await().until(() -> heard.contains(name + " at 3"));
        listening.remove();
        assertThat(heard)
                .filteredOn(notice -> notice.startsWith(name))
                .containsExactly(name + " turn 2", name + " at 3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLongLogLoadsInAFewRequestsWithItsIndexOrWithout(boolean indexed) {
        fill(800);
        await().until(() -> map("flowstate.index").containsKey("800 " + name));
        if (!indexed) {
            map("flowstate.index").clear();
        }
        AtomicInteger requests = new AtomicInteger();
        HazelcastInstance member = MEMBERS.getFirst();
        HazelcastInstance counting = (HazelcastInstance) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {HazelcastInstance.class}, (proxy, method, arguments) -> {
                    // The backend asks for the map anew for each operation on it.
                    requests.addAndGet(method.getName().equals("getMap") ? 1 : 0);
                    return method.invoke(member, arguments);
                });

        assertThat(HazelcastBackend.of(counting).read(name, 0))
                .extracting(Backend.Entry::version)
                .isEqualTo(LongStream.rangeClosed(1, 800).boxed().toList());
        assertThat(requests.get()).isBetween(3, indexed ? 5 : 15);
    }

    /** Once any key may expire, Hazelcast trims backups to their owner's size by dropping keys at random. */
    @Test
    void compactionGivesNoKeyATimeToLive() {
        fill(5);

        backend(0).compact(name, new Backend.Entry(4, 104, 103, "whole"));

        assertThat(MEMBERS.getFirst().getDistributedObjects().stream()
                        .filter(IMap.class::isInstance)
                        .map(each -> map(each.getName()))
                        .flatMap(map -> keysIn(map).stream().map(map::getEntryView)))
                .isNotEmpty()
                .allMatch(view -> view.getExpirationTime() == Long.MAX_VALUE);
    }

    @Test
    void anotherNodeRemovesCompactedEntriesOnceTheyAreDueAndNoOthers() {
        fill(7);
        await().until(() -> keysIn(map("flowstate.index")).size() == 7);
        backend(0).compact(name, new Backend.Entry(4, 104, 103, "whole"));
        map("flowstate.compacted").set("104 " + name, "0 103");

        HazelcastBackend.of(MEMBERS.getLast()).compact(name, new Backend.Entry(6, 106, 105, "whole"));

        await().until(() -> keysIn(map("flowstate.compacted")).equals(Set.of("106 " + name)));
        assertThat(keysIn(map("flowstate.entries")))
                .containsOnly("104 " + name, "105 " + name, "106 " + name, "107 " + name);
        await().until(() -> keysIn(map("flowstate.index")).size() == 4);
        assertThat(backend(1).read(name, 0)).hasSize(2);
    }

    @Test
    void entriesStayIfTheSnapshotThatReplacedThemWasLostWithItsMember() {
        fill(5);
        map("flowstate.compacted").set("104 " + name, "0 103");

        HazelcastBackend.of(MEMBERS.getLast()).compact(name, new Backend.Entry(2, 102, 101, "whole"));

        await().until(() -> keysIn(map("flowstate.compacted")).equals(Set.of("102 " + name)));
        assertThat(backend(1).read(name, 0)).hasSize(4);
    }

    private Set<String> keysIn(IMap<String, String> map) {
        return map.keySet(Predicates.like("__key", "%" + name));
    }

    /** A backend whose every call of a map of entries goes through the interceptor. */
    private static Backend intercepted(InvocationHandler interceptor) {
        HazelcastInstance member = MEMBERS.getFirst();
        ClassLoader loader = HazelcastTest.class.getClassLoader();
        return HazelcastBackend.of((HazelcastInstance) Proxy.newProxyInstance(
                loader, new Class<?>[] {HazelcastInstance.class}, (proxy, method, arguments) -> {
                    Object real = method.invoke(member, arguments);
                    return real instanceof IMap<?, ?> map && map.getName().equals("flowstate.entries")
                            ? Proxy.newProxyInstance(
                                    loader,
                                    new Class<?>[] {IMap.class},
                                    (inner, call, given) -> interceptor.invoke(map, call, given))
                            : real;
                }));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReadThatCompactionsKeepOvertakingFindsNoDamage(boolean removed) {
        fill(1);
        AtomicInteger head = new AtomicInteger(1);
        Backend slow = intercepted((map, method, arguments) -> {
            if (method.getName().equals("get") && head.get() < 6) {
                int next = head.incrementAndGet();
                Backend.Entry entry = new Backend.Entry(next, 100 + next, 99 + next, "whole");
                backend(1).append(name, entry);
                backend(1).compact(name, entry);
                if (removed) {
                    map("flowstate.entries").delete(entry.parent() + " " + name);
                }
            }
            return method.invoke(map, arguments);
        });

        assertThat(slow.read(name, 0)).extracting(Backend.Entry::version).containsExactly(removed ? 6L : 1L);
    }

    /** While a partition moves, its old owner answers reads from what it had, and only writes wait for the new one. */
    @Test
    void anEntryThatTheOldOwnerOfAMovingPartitionLacksIsNotTakenForLost() {
        fill(1);
        AtomicBoolean moved = new AtomicBoolean();
        Backend stale = intercepted((map, method, arguments) -> {
            moved.compareAndSet(false, !method.getName().startsWith("get"));
            return moved.get() ? method.invoke(map, arguments) : null;
        });

        assertThat(stale.read(name, 0)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"time-to-live-seconds", "max-idle-seconds", "eviction", "near-cache", "read-backup-data"})
    void aMapThatForgetsOrAnswersFromACopyIsRefusedBeforeAnythingIsWritten(String setting) throws IOException {
        Config config = Members.config(name, 0);
        MapConfig all = config.getMapConfig("default");
        switch (setting) {
            case "time-to-live-seconds" -> all.setTimeToLiveSeconds(600);
            case "max-idle-seconds" -> all.setMaxIdleSeconds(600);
            case "eviction" -> all.getEvictionConfig().setEvictionPolicy(EvictionPolicy.LRU);
            case "near-cache" -> all.setNearCacheConfig(new NearCacheConfig());
            default -> all.setReadBackupData(true);
        }
        HazelcastInstance cache = Hazelcast.newHazelcastInstance(config);
        try {
            List<HazelcastInstance> users = new ArrayList<>(List.of(cache));
            if (setting.endsWith("seconds")) {
                client = Members.client(name, Members.port(cache));
                users.add(client);
            }
            for (HazelcastInstance user : users) {
                assertThatThrownBy(() -> nodes.start(HazelcastBackend.of(user)).use(Tally.store(name)))
                        .isInstanceOf(BackendException.class)
                        .hasMessageContainingAll(setting, "flowstate.*");
            }
            assertThat(cache.getMap("flowstate.heads").containsKey(name)).isFalse();
        } finally {
            closeClient();
            cache.getLifecycleService().terminate();
        }
    }

    @Test
    void deletingALogLeavesNoKeyThatNamesIt() {
        fill(5);
        backend(0).compact(name, new Backend.Entry(4, 104, 103, "whole"));
        await().until(() -> map("flowstate.index").containsKey("5 " + name));

        StoredData.in(backend(1)).delete(name);

        Stream.of("heads", "entries", "index", "compacted")
                .forEach(each -> assertThat(map("flowstate." + each).keySet()).noneMatch(key -> key.contains(name)));
    }
}
