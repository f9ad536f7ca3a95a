package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.spring.BackendAutoConfiguration;
import org.vaadin.addons.flowstate.spring.FlowstateAutoConfiguration;
import org.vaadin.addons.flowstate.store.Stores;

/** Pools that Flowstate cannot copy, with all their connections in the hands of a writer. */
class OtherPoolsTest {
    private static final String TOMCAT = "org.apache.tomcat.jdbc.pool.DataSource";
    private static final String DBCP = "org.apache.commons.dbcp2.BasicDataSource";

    @TempDir
    Path folder;

    @Configuration(proxyBeanMethods = false)
    static class OwnBackend {
        @Bean
        JdbcBackend backend(DataSourceProperties database) {
            return JdbcBackend.of(database.initializeDataSourceBuilder().build());
        }
    }

    private ApplicationContextRunner application(String pool) {
        return Applications.on("jdbc:h2:" + folder.resolve("orders"))
                .withPropertyValues(
                        "spring.datasource.type=" + pool,
                        "spring.datasource.username=shop",
                        "spring.datasource.password=test",
                        "spring.datasource.tomcat.initial-size=1",
                        "spring.datasource.tomcat.max-active=1",
                        "spring.datasource.dbcp2.max-total=1");
    }

    private static void whileExhausted(DataSource pool, Runnable write) throws SQLException {
        try (Connection held = pool.getConnection()) {
            write.run();
            assertThat(held.isClosed()).isFalse();
        }
    }

    /** By default Tomcat's pool waits for longer than a write may, and DBCP for ever. */
    @ParameterizedTest
    @CsvSource({
        TOMCAT + ", flowstate.timeout=1s",
        DBCP + ", flowstate.timeout=1s",
        TOMCAT + ", spring.datasource.tomcat.max-wait=50",
        DBCP + ", spring.datasource.dbcp2.max-wait-millis=50"
    })
    void aStoreThatGetsNoConnectionNamesTheCauseAndTheRemedy(String pool, String limit) {
        application(pool).withPropertyValues(limit).run(context -> {
            Stores stores = context.getBean(Stores.class);

            whileExhausted(
                    context.getBean(DataSource.class),
                    () -> assertThatThrownBy(() -> stores.use(Tally.store("orders")))
                            .isInstanceOfSatisfying(
                                    BackendException.class,
                                    e -> assertThat(e.mayHaveCommitted()).isFalse())
                            .hasMessageContainingAll("no connection", "a pool of its own"));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {TOMCAT, DBCP})
    void withAPoolOfItsOwnItIsNotStarved(String pool) {
        application(pool).withUserConfiguration(OwnBackend.class).run(context -> {
            Stores stores = context.getBean(Stores.class);

            whileExhausted(
                    context.getBean(DataSource.class), () -> Tally.increment(stores.use(Tally.store("orders")), 0));

            assertThat(context.getBean(Backend.class).read("orders", 0)).hasSize(2);
        });
    }

    /** Without a URL among the properties, the choice of a backend takes a look at the database. */
    @Test
    @Timeout(60)
    void choosingTheBackendDoesNotWaitForEverEither() throws SQLException {
        try (BasicDataSource pool = new BasicDataSource()) {
            pool.setUrl("jdbc:h2:" + folder.resolve("orders"));
            pool.setMaxTotal(1);
            new ApplicationContextRunner()
                    .withConfiguration(
                            AutoConfigurations.of(FlowstateAutoConfiguration.class, BackendAutoConfiguration.class))
                    .withBean(DataSource.class, () -> pool)
                    .withPropertyValues("flowstate.timeout=500ms")
                    .run(context -> whileExhausted(
                            pool,
                            () -> assertThatThrownBy(
                                            () -> context.getBean(Stores.class).use(Tally.store("orders")))
                                    .hasMessageContaining("a pool of its own")));
        }
    }
}
