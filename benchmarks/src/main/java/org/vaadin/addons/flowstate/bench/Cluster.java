package org.vaadin.addons.flowstate.bench;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import com.vaadin.flow.component.html.H2;
import com.zaxxer.hikari.HikariDataSource;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.hazelcast.HazelcastBackend;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;

/** Two nodes' ways to the same data, all on loopback. */
public final class Cluster {
    /** Where the data is kept. */
    public enum Engine {
        H2,
        POSTGRES,
        HAZELCAST
    }

    final List<Backend> nodes = new ArrayList<>();

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    Cluster(Engine engine) throws IOException {
        switch (engine) {
            case H2 -> startH2();
            case POSTGRES -> startPostgres();
            case HAZELCAST -> startHazelcast();
        }
    }

    // A file is open in one process at a time, so the second node is only good for reading back.
    private void startH2() throws IOException {
        Path folder = Files.createTempDirectory("flowstate-bench");
        parts.push(() -> {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        });
        Backend backend = own(JdbcBackend.h2(folder.resolve("data")));
        nodes.addAll(List.of(backend, backend));
    }

    // The embedded server's defaults would not wait for the disk.
    private void startPostgres() throws IOException {
        EmbeddedPostgres server = own(EmbeddedPostgres.builder()
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("fsync", "on")
                .start());
        while (nodes.size() < 2) {
            HikariDataSource pool = own(new HikariDataSource());
            pool.setJdbcUrl("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=postgres");
            nodes.add(own(JdbcBackend.of(pool)));
        }
        try (var connection = server.getPostgresDatabase().getConnection();
                var statement = connection.createStatement();
                var fsync = statement.executeQuery("SHOW fsync")) {
            Check.that(fsync.next() && fsync.getString(1).equals("on"), "PostgreSQL waits for the disk");
        } catch (java.sql.SQLException e) {
            throw new IOException(e);
        }
    }

    private void startHazelcast() throws IOException {
        String name = UUID.randomUUID().toString();
        int first = freePort();
        for (int port : List.of(first, freePort())) {
            Config config = new Config()
                    .setClusterName(name)
                    .setProperty("hazelcast.phone.home.enabled", "false")
                    .setProperty("hazelcast.socket.bind.any", "false")
                    .setProperty("hazelcast.logging.type", "slf4j")
                    .setProperty("hazelcast.wait.seconds.before.join", "0");
            config.getNetworkConfig().setPort(port).setPortAutoIncrement(false);
            config.getNetworkConfig().getInterfaces().setEnabled(true).addInterface("127.0.0.1");
            JoinConfig join = config.getNetworkConfig().getJoin();
            join.getMulticastConfig().setEnabled(false);
            join.getAutoDetectionConfig().setEnabled(false);
            join.getTcpIpConfig().setEnabled(true).addMember("127.0.0.1:" + first);
            HazelcastInstance member = Hazelcast.newHazelcastInstance(config);
            parts.push(member.getLifecycleService()::terminate);
            nodes.add(HazelcastBackend.of(member));
            Check.equal(nodes.size(), member.getCluster().getMembers().size(), "the size of the cluster");
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    <C extends AutoCloseable> C own(C part) {
        parts.push(part);
        return part;
    }

    void stop() throws Exception {
        while (!parts.isEmpty()) {
            parts.pop().close();
        }
    }
}
