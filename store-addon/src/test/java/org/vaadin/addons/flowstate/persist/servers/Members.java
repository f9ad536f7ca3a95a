package org.vaadin.addons.flowstate.persist.servers;

import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.impl.connection.tcp.RoutingMode;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;

/** Hazelcast on the loopback interface alone. */
public final class Members {
    private Members() {}

    /** The seed is the port of a member to join, or 0 for the first. */
    public static Config config(String cluster, int seed) throws IOException {
        Config config = new Config()
                .setClusterName(cluster)
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.logging.type", "slf4j")
                .setProperty("hazelcast.wait.seconds.before.join", "0")
                .setProperty("hazelcast.operation.fail.on.indeterminate.state", "true")
                .setProperty("hazelcast.partition.count", "7");
        int port = Programs.freePort();
        config.getNetworkConfig().setPort(port).setPortAutoIncrement(false);
        config.getNetworkConfig().getInterfaces().setEnabled(true).addInterface("127.0.0.1");
        JoinConfig join = config.getNetworkConfig().getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        join.getTcpIpConfig().setEnabled(true).addMember("127.0.0.1:" + (seed == 0 ? port : seed));
        return config;
    }

    public static int port(HazelcastInstance member) {
        return member.getCluster().getLocalMember().getAddress().getPort();
    }

    /** One that sends everything through this port. */
    public static HazelcastInstance client(String cluster, int port) {
        ClientConfig config = new ClientConfig().setClusterName(cluster).setProperty("hazelcast.logging.type", "slf4j");
        config.getNetworkConfig()
                .addAddress("127.0.0.1:" + port)
                .getAutoDetectionConfig()
                .setEnabled(false);
        config.getNetworkConfig().getClusterRoutingConfig().setRoutingMode(RoutingMode.SINGLE_MEMBER);
        return HazelcastClient.newHazelcastClient(config);
    }

    public static void awaitSafety(HazelcastInstance member) {
        await().until(() -> member.getPartitionService().isClusterSafe());
    }
}
