package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.Heard;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.servers.DatabaseServer;
import org.vaadin.addons.flowstate.persist.servers.PgBouncer;
import org.vaadin.addons.flowstate.persist.servers.Pools;
import org.vaadin.addons.flowstate.persist.servers.PostgresServer;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class PostgresTest extends SqlContract {
    @Override
    DatabaseServer create() throws IOException {
        return PostgresServer.create();
    }

    private int sessions(String condition) {
        return Programs.sql(server.url())
                .queryForObject("SELECT count(*) FROM pg_stat_activity WHERE " + condition, Integer.class);
    }

    @Test
    void channelsShareOneConnectionAndAreToldWhenItWasLost() {
        Heard first = new Heard();
        Heard second = new Heard();
        try (HikariDataSource pool = Pools.to(server.url() + "&ApplicationName=channels")) {
            JdbcBackend backend = JdbcBackend.of(pool);
            try (Broadcast one = Broadcast.open(backend, "news", first);
                    Broadcast two = Broadcast.open(backend, "news", second)) {
                first.awaitReconnections(1);
                second.awaitReconnections(1);
                assertThat(sessions("application_name = 'channels' AND query = 'LISTEN flowstate'"))
                        .isOne();

                Programs.sql(server.url())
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
        try (Connection admin = DriverManager.getConnection(server.url());
                Statement sql = admin.createStatement();
                InputStream script = Backend.class.getResourceAsStream("/META-INF/flowstate/schema.sql")) {
            sql.execute("CREATE USER limited; CREATE SCHEMA limited; GRANT USAGE ON SCHEMA limited TO limited");
            try (HikariDataSource pool =
                    Pools.to(server.url().replace("user=postgres", "user=limited") + "&currentSchema=limited")) {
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

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void behindAPoolerInTransactionModeNoSessionListensAndNodesStillHearEachOther(boolean turnedOff) throws Exception {
        try (PgBouncer pooler = new PgBouncer(server, emptyDatabase(), "transaction");
                Connection bystander = DriverManager.getConnection(pooler.url());
                Statement sql = bystander.createStatement()) {
            List<JdbcBackend> both = Stream.generate(() -> JdbcBackend.of(pool(pooler.url())))
                    .map(backend -> turnedOff ? backend.withoutListening() : backend)
                    .limit(2)
                    .toList();
            State<Tally> tally = nodes.start(both.getFirst()).use(Tally.store(name));
            Heard heard = new Heard();
            try (Broadcast there = Broadcast.open(both.getLast(), "news", heard);
                    Broadcast here = Broadcast.open(both.getFirst(), "news", new Heard())) {
                heard.awaitReconnections(1);
                there.send("its own");
                for (int i = 0; i < 50; i++) {
                    Tally.increment(tally, 0);
                    try (ResultSet channels = sql.executeQuery("SELECT pg_listening_channels()")) {
                        assertThat(channels.next()).isFalse();
                    }
                }
                here.send("done");
                await().until(() -> heard.messages.contains("done"));
            }
            assertThat(bystander.unwrap(PGConnection.class).getNotifications()).isEmpty();
            nodes.close();
        }
    }

    @Test
    void behindAPoolerInSessionModeNodesListen() throws IOException {
        String database = emptyDatabase();
        try (PgBouncer pooler = new PgBouncer(server, database, "session")) {
            nodes.start(JdbcBackend.of(pool(pooler.url()))).use(Tally.store(name));

            await().until(() -> sessions("datname = '" + database + "' AND query = 'LISTEN flowstate'") == 1);
            nodes.close();
        }
    }
}
