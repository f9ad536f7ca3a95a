package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.Heard;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.servers.DatabaseServer;
import org.vaadin.addons.flowstate.persist.servers.MariaDbServer;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.state.State;

class MariaDbTest extends SqlContract {
    @Override
    DatabaseServer create() throws IOException {
        return MariaDbServer.create(false);
    }

    @Test
    void statementsThatTheServerPreparesWorkToo() {
        State<Tally> tally = nodes.start(
                        JdbcBackend.of(pool(server.url() + "&useServerPrepStmts=true&useAffectedRows=true")))
                .use(Tally.store(name));

        Tally.increment(tally, 0);

        assertThat(agreed(List.of(tally)).total()).isOne();
    }

    @Test
    void aNoticeThatCommitsAfterALaterOneIsStillHeard() throws Exception {
        fill(1);
        Heard heard = new Heard();
        try (Broadcast channel = Broadcast.open(backend(1), "news", heard);
                Connection slow = DriverManager.getConnection(server.url());
                Statement sql = slow.createStatement()) {
            heard.awaitReconnections(1);
            channel.send("its own");
            slow.setAutoCommit(false);
            sql.execute("INSERT INTO flowstate_notice (notice) VALUES ('message news other say slow')");
            backend(0).broadcast("news other say quick");
            await().until(() -> heard.messages.contains("quick"));
            slow.commit();

            await().untilAsserted(() -> assertThat(heard.messages).containsExactly("quick", "slow"));
        }
    }

    @Test
    void aMissingTableIsAnsweredWithTheScriptThatMariaDbCanRun() {
        String url = server.url(server.port(), emptyDatabase());
        Programs.sql(url).execute("CREATE TABLE flowstate_notice (id BIGINT, notice TEXT)");

        assertThatThrownBy(
                        () -> JdbcBackend.of(pool(url)).withoutCreatingTables().read(name, 0))
                .hasMessageContaining("mariadb/R__flowstate.sql");
    }
}
