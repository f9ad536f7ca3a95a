package org.vaadin.addons.flowstate.persist.faults;

import com.hazelcast.core.Hazelcast;
import com.hazelcast.core.HazelcastInstance;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.util.FileSystemUtils;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.servers.DatabaseServer;
import org.vaadin.addons.flowstate.persist.servers.MariaDbServer;
import org.vaadin.addons.flowstate.persist.servers.Members;
import org.vaadin.addons.flowstate.persist.servers.PostgresServer;

/** What a run's nodes keep their lists in, and what can be done to it. */
interface Storage extends Closeable {
    /** A fault, with its repair. */
    interface Fault {
        void inflict(Random random) throws IOException;
    }

    static Storage start(String kind) throws IOException {
        return switch (kind) {
            case "postgres" -> new ReplicatedPostgres();
            case "mariadb" -> new SingleMariaDb();
            case "hazelcast" -> new HazelcastCluster();
            case "h2" -> new H2File();
            default ->
                throw new IllegalArgumentException("Choose postgres, mariadb, hazelcast or h2, not '" + kind + "'.");
        };
    }

    /** Where it listens now, or 0 if it is in its only node's process. */
    int port();

    /** For {@link FaultNode#connect}, through a port. */
    String address(int port);

    /** Its own faults by name. */
    SortedMap<String, Fault> faults();

    static void hold(Random random) {
        StorageThreads.pause(Duration.ofMillis(200 + random.nextInt(2800)));
    }

    private static SortedMap<String, Fault> restarts(Supplier<DatabaseServer> server) {
        return new TreeMap<>(Map.of(
                "restart the database",
                        random -> {
                            server.get().stop();
                            server.get().start();
                        },
                "kill the database",
                        random -> {
                            server.get().kill();
                            server.get().start();
                        }));
    }

    final class ReplicatedPostgres implements Storage {
        private PostgresServer primary = PostgresServer.create();
        private PostgresServer standby = primary.addSynchronousStandby();

        ReplicatedPostgres() throws IOException {}

        @Override
        public int port() {
            return primary.port();
        }

        @Override
        public String address(int port) {
            return primary.url(port, "flowstate");
        }

        @Override
        public SortedMap<String, Fault> faults() {
            SortedMap<String, Fault> faults = restarts(() -> primary);
            faults.put("fail over", random -> {
                primary.kill();
                promote();
            });
            faults.put("stop the standby, then fail over", random -> {
                standby.stop();
                // Long enough for commits to give up waiting for it.
                StorageThreads.pause(Duration.ofSeconds(3));
                hold(random);
                primary.kill();
                standby.start();
                promote();
            });
            return faults;
        }

        private void promote() throws IOException {
            primary.close();
            primary = standby;
            primary.promote(false);
            standby = primary.addSynchronousStandby();
        }

        @Override
        public void close() throws IOException {
            standby.close();
            primary.close();
        }
    }

    final class SingleMariaDb implements Storage {
        private final DatabaseServer server = MariaDbServer.create(true);

        SingleMariaDb() throws IOException {}

        @Override
        public int port() {
            return server.port();
        }

        @Override
        public String address(int port) {
            return server.url(port, "flowstate");
        }

        @Override
        public SortedMap<String, Fault> faults() {
            return restarts(() -> server);
        }

        @Override
        public void close() throws IOException {
            server.close();
        }
    }

    /** Three members with one synchronous backup. The nodes are clients of a fourth, which holds no data and stays. */
    final class HazelcastCluster implements Storage {
        private final String cluster = UUID.randomUUID().toString();
        private final HazelcastInstance gateway =
                Hazelcast.newHazelcastInstance(Members.config(cluster, 0).setLiteMember(true));
        private final List<HazelcastInstance> members = new ArrayList<>();

        HazelcastCluster() throws IOException {
            while (members.size() < 3) {
                join();
            }
        }

        private void join() throws IOException {
            members.add(Hazelcast.newHazelcastInstance(Members.config(cluster, port())));
        }

        @Override
        public int port() {
            return Members.port(gateway);
        }

        @Override
        public String address(int port) {
            return "hazelcast:" + cluster + ":" + port;
        }

        @Override
        public SortedMap<String, Fault> faults() {
            return new TreeMap<>(Map.of(
                    "restart a member", random -> replace(random, HazelcastInstance::shutdown),
                    "terminate a member",
                            random -> replace(
                                    random,
                                    member -> member.getLifecycleService().terminate())));
        }

        private void replace(Random random, Consumer<HazelcastInstance> ending) throws IOException {
            members.forEach(Members::awaitSafety);
            ending.accept(members.remove(random.nextInt(members.size())));
            hold(random);
            join();
        }

        @Override
        public void close() {
            members.forEach(member -> member.getLifecycleService().terminate());
            gateway.getLifecycleService().terminate();
        }
    }

    final class H2File implements Storage {
        private final Path folder = Files.createTempDirectory("flowstate-h2");

        H2File() throws IOException {}

        @Override
        public int port() {
            return 0;
        }

        @Override
        public String address(int port) {
            return folder.resolve("lists").toString();
        }

        @Override
        public SortedMap<String, Fault> faults() {
            return new TreeMap<>();
        }

        @Override
        public void close() throws IOException {
            FileSystemUtils.deleteRecursively(folder);
        }
    }
}
