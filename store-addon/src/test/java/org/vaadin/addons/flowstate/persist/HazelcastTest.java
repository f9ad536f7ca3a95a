package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.hazelcast.HazelcastBackend;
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
        Config config = new Config()
                .setClusterName(CLUSTER)
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.logging.type", "slf4j")
                .setProperty("hazelcast.wait.seconds.before.join", "0")
                .setProperty("hazelcast.partition.count", "7");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            config.getNetworkConfig().setPort(free.getLocalPort()).setPortAutoIncrement(false);
        }
        config.getNetworkConfig().getInterfaces().setEnabled(true).addInterface("127.0.0.1");
        JoinConfig join = config.getNetworkConfig().getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        int first = MEMBERS.isEmpty()
                ? config.getNetworkConfig().getPort()
                : MEMBERS.getFirst().getCluster().getLocalMember().getAddress().getPort();
        join.getTcpIpConfig().setEnabled(true).addMember("127.0.0.1:" + first);
        MEMBERS.add(Hazelcast.newHazelcastInstance(config));
        BACKENDS.add(HazelcastBackend.of(MEMBERS.getLast()));
    }

    @AfterAll
    static void stop() {
        MEMBERS.forEach(member -> member.getLifecycleService().terminate());
    }

    @Override
    Backend backend(int node) {
        return BACKENDS.get(node);
    }

    @Test
    void noWriteThatReturnedIsLostWhenTheMemberThatHoldsTheHeadIsKilled() throws IOException {
        HazelcastInstance victim = MEMBERS.getLast();
        await().atMost(PATIENCE).until(() -> victim.getPartitionService().isClusterSafe());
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
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(5))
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
}
