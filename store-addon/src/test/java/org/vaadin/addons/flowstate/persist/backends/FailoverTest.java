package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.servers.Pools;
import org.vaadin.addons.flowstate.persist.servers.PostgresServer;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.persist.servers.TcpProxy;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** PostgreSQL with a synchronous standby that has stopped. However its wait ends, and though the session asks for none, no write may pass for stored. */
class FailoverTest {
    private static final Store<String> NOTE =
            Nodes.durable("note", "", Durable.<String>plugin().timeout(Duration.ofSeconds(3)));

    private final Nodes nodes = new Nodes();
    private PostgresServer primary;
    private PostgresServer standby;
    private TcpProxy network;
    private HikariDataSource pool;

    @AfterEach
    void stop() throws IOException {
        nodes.close();
        pool.close();
        network.close();
        standby.close();
        primary.close();
    }

    @Test
    void aWriteThatNoStandbyConfirmedSaysThatItMayHaveCommitted() throws IOException {
        primary = PostgresServer.create();
        standby = primary.addSynchronousStandby();
        network = new TcpProxy(primary.port());
        pool = Pools.to(primary.url(network.port(), "flowstate")
                + "&options=-c%20client_min_messages=error%20-c%20synchronous_commit=off");
        Stores stores = nodes.start(JdbcBackend.of(pool));
        State<String> note = await().ignoreException(BackendException.class).until(() -> stores.use(NOTE), any -> true);
        await().ignoreException(BackendException.class).untilAsserted(() -> note.set("confirmed"));
        standby.stop();

        assertInDoubt(() -> note.set("timed out"), "");
        // The change shows on the primary, and the user tries again.
        await().until(() -> note.peek().equals("timed out"));
        awaitRest();
        assertThatThrownBy(() -> note.set("timed out")).isInstanceOf(BackendException.class);
        awaitRest();
        assertInDoubt(() -> note.set("cancelled"), "pg_cancel_backend");
        awaitRest();
        assertInDoubt(() -> note.set("cut off"), "pg_terminate_backend");

        primary.kill();
        standby.start();
        standby.promote(true);
        network.leadTo(standby.port());

        await().until(() -> note.peek().equals("confirmed"));
        await().ignoreException(BackendException.class).until(() -> note.set("goes on"));
    }

    /** Until no session waits any more, and the store has stopped failing writes at once. */
    private void awaitRest() {
        await().during(Duration.ofSeconds(1)).until(() -> waiting("pid").isEmpty());
    }

    private List<Map<String, Object>> waiting(String column) {
        return Programs.sql(primary.url())
                .queryForList("SELECT " + column + " FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
    }

    private void assertInDoubt(Runnable write, String interruption) {
        CompletableFuture<Throwable> failure = CompletableFuture.supplyAsync(() -> catchThrowable(write::run));
        await().until(() -> {
            waiting(interruption + "(pid)");
            return failure.isDone();
        });
        assertThat(failure.join())
                .isInstanceOfSatisfying(
                        BackendException.class,
                        e -> assertThat(e.mayHaveCommitted()).isTrue());
    }
}
