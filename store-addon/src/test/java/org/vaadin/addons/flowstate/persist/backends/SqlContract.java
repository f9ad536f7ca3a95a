package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vaadin.addons.flowstate.persist.servers.Patience.PATIENCE;
import static org.vaadin.addons.flowstate.persist.servers.Patience.await;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.servers.DatabaseServer;
import org.vaadin.addons.flowstate.persist.servers.Pools;
import org.vaadin.addons.flowstate.persist.servers.Programs;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** What {@link JdbcBackend} must do on every database server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SqlContract extends ClusterContract {
    private final List<HikariDataSource> pools = new ArrayList<>();
    private final List<HikariDataSource> poolsOfTest = new ArrayList<>();
    private List<JdbcBackend> backends;
    DatabaseServer server;

    abstract DatabaseServer create() throws IOException;

    @BeforeAll
    void start() throws IOException {
        server = create();
        Stream.generate(() -> Pools.to(server.url())).limit(3).forEach(pools::add);
        backends = pools.stream().map(JdbcBackend::of).toList();
    }

    @AfterEach
    void closePools() {
        nodes.close();
        poolsOfTest.forEach(HikariDataSource::close);
    }

    @AfterAll
    void stop() throws IOException {
        pools.forEach(HikariDataSource::close);
        if (server != null) {
            server.close();
        }
    }

    @Override
    Backend backend(int node) {
        return backends.get(node);
    }

    @Override
    int port() {
        return server.port();
    }

    @Override
    Backend through(int port) {
        return JdbcBackend.of(pool(server.url(port, "flowstate")));
    }

    HikariDataSource pool(String url) {
        poolsOfTest.add(Pools.to(url));
        return poolsOfTest.getLast();
    }

    String emptyDatabase() {
        String database = name.replace('-', '_');
        Programs.sql(server.url()).execute("CREATE DATABASE " + database);
        return database;
    }

    @Test
    void noWriteThatReturnedIsLostWhenANodeIsKilled() throws IOException {
        List<State<Tally>> survivors = tallies(2);
        try (WritingProcess third = new WritingProcess(server.url(), name, 2)) {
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
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> all.getFirst().peek().total() > 300);

        server.stop();
        try {
            assertThatThrownBy(() -> other.set(2))
                    .isInstanceOf(BackendException.class)
                    .hasMessageContaining(name + "-other");
            assertThat(other.peek()).isEqualTo(1);
            assertThat(counting).noneMatch(CompletableFuture::isDone);
        } finally {
            server.start();
        }

        List<Tally.Outcome> outcomes =
                counting.stream().map(CompletableFuture::join).toList();
        Tally stored = agreed(all);
        IntStream.range(0, 3).forEach(node -> stored.assertCounts(node, outcomes.get(node)));
        assertThat(outcomes).extracting(Tally.Outcome::returned).containsOnly(1000);
    }

    @Test
    void writersThatHoldEveryConnectionOfThePoolDoNotStarveTheStore() {
        HikariDataSource pool = pool(server.url());
        pool.setMaximumPoolSize(10);
        pool.setConnectionTimeout(PATIENCE.toMillis());
        Stores stores = nodes.start(JdbcBackend.of(new TransactionAwareDataSourceProxy(pool)));
        Store<Tally> store = Tally.store(name);
        TransactionTemplate transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
        CountDownLatch exhausted = new CountDownLatch(10);
        Runnable twentyOrders = () -> IntStream.range(0, 20)
                .forEach(i -> transactions.executeWithoutResult(status ->
                        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                            @Override
                            public void afterCommit() {
                                exhausted.countDown();
                                Deadline.after(PATIENCE).await(exhausted::await);
                                Tally.increment(stores.use(store), 0);
                            }
                        })));

        try (ExecutorService threads = Executors.newFixedThreadPool(12)) {
            Stream.generate(() -> CompletableFuture.runAsync(twentyOrders, threads))
                    .limit(12)
                    .toList()
                    .forEach(CompletableFuture::join);
        }

        assertThat(agreed(List.of()).total()).isEqualTo(240);
        // So there is nothing for its leak detection to report.
        assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Flyway", "Liquibase"})
    void withoutDdlMissingTablesAreNamedAndAMigrationToolMakesThemFromTheScript(String tool) {
        String url = server.url(server.port(), emptyDatabase());
        Stores stores = nodes.start(JdbcBackend.of(pool(url)).withoutCreatingTables());
        Store<Tally> store = Tally.store("eager");

        assertThatThrownBy(() -> stores.use(store))
                .hasMessageContainingAll("flowstate_head", "are missing. Run META-INF/flowstate/");

        Applications.assertScriptRuns(tool, url.split(":", -1)[1], url);
        assertThat(stores.use(store).peek().total()).isOne();
    }

    @Test
    void aStoreThatAConstructorUsesWaitsForFlyway() {
        String url = server.url(server.port(), emptyDatabase());

        Applications.on(url, FlywayAutoConfiguration.class)
                .withBean(Applications.EagerUser.class)
                .withPropertyValues("spring.flyway.locations=classpath:migrations")
                .run(context -> {
                    assertThat(context.getBean(Applications.EagerUser.class).total)
                            .isOne();
                    assertThat(context.getBean(Flyway.class).info().applied()).hasSize(1);
                });
    }
}
