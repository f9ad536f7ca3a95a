package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.hazelcast.config.Config;
import com.hazelcast.config.MapConfig;
import com.hazelcast.config.SplitBrainProtectionConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.hazelcast.HazelcastBackend;
import org.vaadin.addons.flowstate.persist.servers.Members;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;

/** Members in a process of their own, which is frozen or told to end. */
class HazelcastLossTest {
    private static final StoreFamily<Integer, String> NOTES =
            Store.family(Scope.APPLICATION, "notes", (Integer id) -> "empty").with(Durable.plugin());
    private static final Store<Integer> VISITS =
            Nodes.durable("visits", 0, Durable.<Integer>plugin().writeBehind(Duration.ofHours(1)));

    private final String cluster = UUID.randomUUID().toString();
    private final Nodes nodes = new Nodes();
    private final List<HazelcastInstance> members = new ArrayList<>();
    private Process others;

    private static HazelcastInstance join(String cluster, int seed, int quorum) throws IOException {
        Config config = Members.config(cluster, seed)
                .setProperty("hazelcast.partition.count", "71")
                .setProperty("hazelcast.heartbeat.interval.seconds", "1")
                .setProperty("hazelcast.max.no.heartbeat.seconds", "6")
                // Hazelcast 5.5 spins in its handshake with a frozen member, and stalls the thread's other connections.
                .setProperty("hazelcast.io.output.thread.count", "40")
                .setProperty("hazelcast.io.balancer.interval.seconds", "0")
                .setProperty("hazelcast.operation.call.timeout.millis", "5000")
                .setProperty("hazelcast.merge.first.run.delay.seconds", "1")
                .setProperty("hazelcast.merge.next.run.delay.seconds", "1");
        if (quorum > 0) {
            config.addSplitBrainProtectionConfig(new SplitBrainProtectionConfig("most", true, quorum));
            config.addMapConfig(new MapConfig("flowstate.*").setSplitBrainProtectionName("most"));
        }
        return Hazelcast.newHazelcastInstance(config);
    }

    /** Two members of five, or with no quorum one that has writes waiting. Hazelcast's shutdown hook is on. */
    public static void main(String[] arguments) throws IOException {
        int quorum = Integer.parseInt(arguments[2]);
        HazelcastInstance member = join(arguments[0], Integer.parseInt(arguments[1]), quorum);
        if (quorum > 0) {
            join(arguments[0], Integer.parseInt(arguments[1]), quorum);
        } else {
            new Nodes().start(HazelcastBackend.of(member)).use(VISITS).set(42);
        }
        System.out.println("ready");
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }

    private HazelcastBackend start(int here, int quorum) throws IOException {
        members.add(join(cluster, 0, quorum));
        int seed = Members.port(members.getFirst());
        while (members.size() < here) {
            members.add(join(cluster, seed, quorum));
        }
        others = Programs.java(HazelcastLossTest.class, cluster, seed, quorum).start();
        assertThat(others.inputReader().lines().anyMatch("ready"::equals)).isTrue();
        Thread.ofPlatform().daemon().start(() -> others.inputReader().lines().forEach(System.out::println));
        return HazelcastBackend.of(members.getFirst());
    }

    @AfterEach
    void stop() {
        Programs.kill(others);
        nodes.close();
        members.forEach(member -> member.getLifecycleService().terminate());
    }

    @Test
    void whatIsWaitingIsStoredBeforeHazelcastsOwnShutdownHookEndsTheMember() throws IOException {
        Backend backend = start(1, 0);
        Members.awaitSafety(members.getFirst());

        Programs.signal(others, "TERM");
        others.onExit().join();

        assertThat(nodes.start(backend).use(VISITS).peek()).isEqualTo(42);
    }

    private void awaitMembers(int count) {
        await().until(() -> memberCount() == count);
        Members.awaitSafety(members.getFirst());
    }

    /**
     * If Hazelcast 5.5 drops two frozen members one after the other, the second can wake in a cluster that has no master,
     * and stay there. It runs no code of ours, and its data cannot come back, so the rest of the test has nothing to judge.
     */
    private void awaitRejoin() {
        try {
            await().atMost(Duration.ofSeconds(45)).until(() -> memberCount() == 5);
        } catch (ConditionTimeoutException e) {
            assumeFalse(memberCount() == 4, "Hazelcast has left one thawed member out of its cluster");
        }
        awaitMembers(5);
    }

    private int memberCount() {
        return members.getFirst().getCluster().getMembers().size();
    }

    /** What each of the 100 stores opens with, or the message that it fails with. */
    private List<String> open(Backend backend) {
        try (Stores stores = nodes.start(backend)) {
            return IntStream.range(0, 100)
                    .mapToObj(id -> {
                        try {
                            return stores.use(NOTES.member(id)).peek();
                        } catch (BackendException | FormatException e) {
                            return e.getMessage();
                        }
                    })
                    .toList();
        }
    }

    @Test
    void whileAPartitionIsLostNoStoreOpensEmptyAndAllComeBackWithItsMembers() throws IOException {
        HazelcastBackend backend = start(3, 3);
        try (Stores stores = nodes.start(backend)) {
            IntStream.range(0, 100).forEach(id -> List.of("a", "b", "kept").forEach(stores.use(NOTES.member(id))::set));
        }
        awaitMembers(5);

        Programs.signal(others, "STOP");
        awaitMembers(3);
        List<String> meanwhile = open(backend);
        Programs.signal(others, "CONT");

        assertThat(meanwhile)
                .contains("kept")
                .filteredOn(found -> !found.equals("kept"))
                .isNotEmpty()
                .allSatisfy(message -> assertThat(message)
                        .contains("lost the partition", "rejoin")
                        .doesNotContainIgnoringCase("remove", "delet"));
        awaitRejoin();
        await().untilAsserted(() -> assertThat(open(backend)).containsOnly("kept"));

        Programs.kill(others);
        awaitMembers(3);
        assertThat(open(backend)).doesNotContain("empty");
        backend.acceptLoss();
        assertThat(open(backend)).contains("kept", "empty").noneMatch(found -> found.contains("lost the partition"));
    }
}
