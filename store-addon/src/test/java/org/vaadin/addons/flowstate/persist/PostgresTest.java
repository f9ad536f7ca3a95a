package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class PostgresTest extends ClusterContract {
    private static EmbeddedPostgres server;
    private static List<HikariDataSource> pools;
    private static List<JdbcBackend> backends;
    private static Path data;

    @BeforeAll
    static void start() throws IOException {
        data = Files.createTempDirectory("flowstate-postgres");
        server = launch(0);
        pools = Stream.generate(() -> Pools.to(url("postgres"))).limit(3).toList();
        backends = pools.stream().map(JdbcBackend::of).toList();
    }

    private static EmbeddedPostgres launch(int port) throws IOException {
        return EmbeddedPostgres.builder()
                .setPort(port)
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("synchronous_commit", "on")
                .setPGStartupWait(PATIENCE)
                .start();
    }

    private static String url(String user) {
        return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=" + user;
    }

    @AfterAll
    static void stop() throws IOException {
        pools.forEach(HikariDataSource::close);
        server.close();
        FileSystemUtils.deleteRecursively(data);
    }

    @Override
    Backend backend(int node) {
        return backends.get(node);
    }

    @Test
    void noWriteThatReturnedIsLostWhenANodeIsKilled() throws IOException {
        List<State<Tally>> survivors = tallies(2);
        try (WritingProcess third = new WritingProcess(url("postgres"), name, 2)) {
            third.next();
            CompletableFuture<Tally.Outcome> first = Tally.count(survivors.get(0), 0, 1000, () -> true);
            CompletableFuture<Tally.Outcome> second = Tally.count(survivors.get(1), 1, 1000, () -> true);
            int returned = third.killAfter(100);

            assertThat(List.of(first.join(), second.join())).containsOnly(new Tally.Outcome(1000, 0, 0));
            Tally stored = agreed(survivors);
            stored.assertCounts(2, new Tally.Outcome(returned, 0, 1));
            assertThat(stored.total()).isEqualTo(2000 + stored.of(2));
        }
    }

    @Test
    void noWriteThatReturnedIsLostWhenTheDatabaseRestarts() throws IOException {
        List<State<Tally>> all = tallies(3);
        State<Integer> other = nodes.start(backend(0)).use(Nodes.durable(name + "-other", 1));
        List<CompletableFuture<Tally.Outcome>> counting = IntStream.range(0, 3)
                .mapToObj(node -> Tally.count(all.get(node), node, 1000, () -> false))
                .toList();
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> all.getFirst().peek().total() > 300);

        server.close();
        try {
            assertThatThrownBy(() -> other.set(2))
                    .isInstanceOf(BackendException.class)
                    .hasMessageContaining(name + "-other");
            assertThat(other.peek()).isEqualTo(1);
            assertThat(counting).noneMatch(CompletableFuture::isDone);
        } finally {
            server = launch(server.getPort());
        }

        List<Tally.Outcome> outcomes =
                counting.stream().map(CompletableFuture::join).toList();
        Tally stored = agreed(all);
        IntStream.range(0, 3).forEach(node -> stored.assertCounts(node, outcomes.get(node)));
        assertThat(outcomes).extracting(Tally.Outcome::returned).containsOnly(1000);
    }

    @Test
    void channelsShareOneConnectionAndAreToldWhenItWasLost() {
        Heard first = new Heard();
        Heard second = new Heard();
        try (HikariDataSource pool = Pools.to(url("postgres") + "&ApplicationName=channels")) {
            JdbcBackend backend = JdbcBackend.of(pool);
            try (Broadcast one = Broadcast.open(backend, "news", first);
                    Broadcast two = Broadcast.open(backend, "news", second)) {
                first.awaitReconnections(1);
                second.awaitReconnections(1);
                assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isOne();

                new JdbcTemplate(pools.getFirst())
                        .queryForList(
                                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'channels'");
                first.awaitReconnections(2);
                second.awaitReconnections(2);
                one.send("there");
                two.send("back");
                await().until(() -> first.messages.contains("back") && second.messages.contains("there"));
            }
        }
    }

    @Test
    void aUserWhoMayNotCreateTablesIsToldOfTheScriptAndWorksOnceItHasRun() throws Exception {
        try (Connection admin = pools.getFirst().getConnection();
                Statement sql = admin.createStatement();
                InputStream script = Backend.class.getResourceAsStream("/META-INF/flowstate/schema.sql")) {
            sql.execute("CREATE USER limited; CREATE SCHEMA limited; GRANT USAGE ON SCHEMA limited TO limited");
            try (HikariDataSource pool = Pools.to(url("limited") + "&currentSchema=limited")) {
                pool.setAutoCommit(false);
                pool.setTransactionIsolation("TRANSACTION_SERIALIZABLE");
                Store<Tally> store = Tally.store(name);
                try (Stores stores = nodes.start(JdbcBackend.of(pool))) {
                    assertThatThrownBy(() -> stores.use(store)).hasMessageContaining("META-INF/flowstate/schema.sql");

                    sql.execute(
                            "SET search_path = limited; " + new String(script.readAllBytes(), StandardCharsets.UTF_8)
                                    + "GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA limited TO limited; RESET search_path");
                    Tally.increment(stores.use(store), 0);
                }
                assertThat(JdbcBackend.of(pool).read(name, 0)).hasSize(2);
            }
        }
    }
}
