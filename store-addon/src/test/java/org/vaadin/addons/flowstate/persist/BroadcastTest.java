package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.testing.LocalCluster;

class BroadcastTest {
    private final LocalCluster cluster = new LocalCluster();
    private final Heard here = new Heard();
    private final Heard there = new Heard();

    @Test
    void theOthersLearnOfMessagesThatCouldNotBeSent() {
        LocalCluster.ClusterNode line = cluster.node();
        try (Broadcast sender = Broadcast.open(line, "news", here);
                Broadcast other = Broadcast.open(cluster.node(), "news", there)) {
            here.awaitReconnections(1);
            there.awaitReconnections(1);
            line.cut();
            sender.send("lost");
            await().until(() -> line.attempts() > 0);
            line.mend();

            there.awaitReconnections(2);
            other.send("back");
            await().until(() -> here.messages.contains("back"));
            assertThat(there.messages).isEmpty();
        }
    }

    @Test
    void whatIsQueuedLeavesBeforeTheChannelCloses() {
        try (Broadcast other = Broadcast.open(cluster.node(), "news", there)) {
            there.awaitReconnections(1);
            LocalCluster.ClusterNode line = cluster.node();
            Broadcast sender = Broadcast.open(line, "news", here);
            sender.send("goodbye");
            sender.close();

            assertThat(there.messages).containsExactly("goodbye");
            assertThat(line.listeners()).isZero();
            assertThatThrownBy(() -> other.send("é".repeat(4000))).hasMessageContaining("at most 7500 bytes");
        }
    }

    @Test
    void aDatabaseOfOneNodeIsLeftAsItIs(@TempDir Path folder) throws SQLException {
        DataSource source = Flaky.memory();
        try (JdbcBackend embedded = JdbcBackend.h2(folder.resolve("data"));
                Connection connection = source.getConnection()) {
            for (Backend backend : List.of(embedded, JdbcBackend.of(source))) {
                try (Broadcast channel = Broadcast.open(backend, "news", here)) {
                    channel.send("anyone?");
                }
            }

            assertThat(folder).isEmptyDirectory();
            try (ResultSet tables = connection.getMetaData().getTables(null, null, "FLOWSTATE%", null)) {
                assertThat(tables.next()).isFalse();
            }
            assertThat(here.reconnections).hasValue(0);
        }
    }
}
