package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.bind.BoundQuery;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;

/** Until a transaction commits, other threads read the rows from before it. */
class InTransactionTest extends OnLoads {
    private final JdbcConnectionPool pool = JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "sa", "");
    private final JdbcTemplate sql = new JdbcTemplate(pool);

    @BeforeEach
    void fill() {
        app.stores().setExecutor(Thread::startVirtualThread);
        sql.execute("create table note as select 'old' text");
    }

    @AfterEach
    void dropTheDatabase() {
        pool.dispose();
    }

    private String read() {
        return sql.queryForObject("select text from note", String.class) + " #" + calls.incrementAndGet();
    }

    private void change(Runnable beforeTheCommit) {
        new TransactionTemplate(new DataSourceTransactionManager(pool)).executeWithoutResult(status -> {
            sql.update("update note set text = 'new'");
            beforeTheCommit.run();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"one key", "some keys", "every key", "action", "refresh"})
    void whatIsInvalidatedBeforeACommitIsLoadedAgainAfterIt(String way) {
        Stores stores = app.stores();
        Loader<Integer, String> notes = Loader.of(Scope.APPLICATION, "notes", (id, any) -> read());
        State<Integer> editor = tab.call(Store.application("editor", () -> 0).with(notes.invalidatedBy("save"))::use);
        Span label = label(() -> notes.use(1));
        awaitText(label, "old #1");

        change(() -> {
            switch (way) {
                case "one key" -> stores.invalidate(notes, 1);
                case "some keys" -> stores.invalidateIf(notes, id -> id == 1);
                case "every key" -> stores.invalidate(notes);
                case "action" -> editor.action("save").run(() -> editor.set(1));
                default -> stores.load(notes, 1).refresh();
            }
            awaitText(label, "old #2");
        });

        awaitText(label, "new #3");
    }

    @Test
    void aQueryThatIsRefreshedBeforeACommitFetchesAgainAfterIt() {
        Grid<String> grid = tab.show(Grid::new);
        BoundQuery<String, Void> query = tab.call(() -> Bind.query(grid, row -> 1, page -> List.of(read())));
        Supplier<String> shown = () -> CompletableFuture.supplyAsync(
                        () -> {
                            tab.run(() -> {});
                            return tab.call(() -> grid.getDataCommunicator().getItem(0));
                        },
                        Thread::startVirtualThread)
                .join();

        change(() -> {
            query.refresh();
            assertThat(shown.get()).isEqualTo("old #2");
        });

        assertThat(shown.get()).isEqualTo("new #3");
    }
}
