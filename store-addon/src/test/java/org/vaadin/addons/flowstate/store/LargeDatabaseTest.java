package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** An interrupt that meets H2 in a read of its file closes that file for everyone. */
@Timeout(60)
class LargeDatabaseTest {
    @RegisterExtension
    final App app = new App();

    private final Semaphore reading = new Semaphore(0);
    private final Semaphore overtaken = new Semaphore(0);
    private final List<String> outcomes = new CopyOnWriteArrayList<>();
    private JdbcConnectionPool pool;

    @Test
    void loadsThatAreOvertakenCancelledOrLeftBehindKeepTheFileOpen(@TempDir Path folder) throws Exception {
        pool = JdbcConnectionPool.create("jdbc:h2:" + folder.resolve("notes") + ";CACHE_SIZE=256", "sa", "");
        try {
            try (Connection connection = pool.getConnection();
                    Statement sql = connection.createStatement()) {
                sql.execute("create table note as select x id, repeat(x || ' ', 200) text from system_range(1, 5000)");
                sql.execute("checkpoint");
            }
            assertThat(Files.size(folder.resolve("notes.mv.db"))).isGreaterThan(10 * 256 * 1024);
            State<String> typed = State.of("4");
            Hook<Async<Integer>> search = Hook.ui("search", h -> {
                String text = typed.get();
                return h.useLoad(() -> count(text), text).state().get();
            });
            Loader<String, Integer> counts = Loader.of(Scope.UI, "counts", (text, stores) -> count(text));
            Tab tab = app.tab();

            tab.label(search::use);
            reading.acquire();
            tab.run(() -> typed.set("49"));
            reading.acquire();
            tab.label(() -> counts.use("499"));
            reading.acquire();
            tab.run(() -> app.stores().load(counts, "499").cancel());
            tab.label(() -> counts.use("4999"));
            State<String> ofTheTab = tab.call(Store.ui("mark", () -> "")::use);
            reading.acquire();
            tab.close();
            await().until(() -> tab.user().call(() -> ofTheTab.store().isDestroyed()));
            overtaken.release(4);

            await().until(() -> outcomes.size() == 4);
            assertThat(outcomes).containsExactlyInAnyOrder("4: 1111", "49: 111", "499: 11", "4999: 1");
        } finally {
            pool.dispose();
        }
    }

    private int count(String prefix) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement sql = connection.prepareStatement("select count(*) from note where text like ?")) {
            sql.setString(1, prefix + "%");
            reading.release();
            overtaken.acquireUninterruptibly();
            try (ResultSet rows = sql.executeQuery()) {
                rows.next();
                outcomes.add(prefix + ": " + rows.getInt(1));
                return rows.getInt(1);
            }
        } catch (SQLException e) {
            outcomes.add(e.getMessage());
            throw e;
        }
    }
}
