package org.vaadin.addons.flowstate.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class BackendAutoConfigurationTest {
    private static final Store<Integer> COUNT =
            Store.application("count", () -> 0).with(Durable.<Integer>plugin().writeBehind(Duration.ofHours(1)));

    @TempDir
    Path folder;

    private ApplicationContextRunner application(String... properties) {
        return new ApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(FlowstateAutoConfiguration.class, BackendAutoConfiguration.class))
                .withPropertyValues("flowstate.h2.file=" + folder.resolve("embedded"))
                .withPropertyValues(properties);
    }

    private static ApplicationContextRunner withPool(ApplicationContextRunner application, String url) {
        return application.withBean(
                HikariDataSource.class,
                () -> {
                    HikariDataSource pool = new HikariDataSource();
                    pool.setJdbcUrl(url);
                    return pool;
                },
                definition -> definition.setLazyInit(true));
    }

    /** Also shows that the stores end, and store their last changes, before what they are kept in. */
    private static void assertKeepsACountOverARestart(ApplicationContextRunner application) {
        application.run(context -> context.getBean(Stores.class).use(COUNT).set(5));
        application.run(context ->
                assertThat(context.getBean(Stores.class).use(COUNT).peek()).isEqualTo(5));
    }

    @Test
    void anApplicationWithoutDurableStoresGetsNoDatabase() {
        application().run(context -> assertThat(context).hasNotFailed());

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theDefaultIsAnH2File() {
        assertKeepsACountOverARestart(application());

        assertThat(folder.resolve("embedded.mv.db")).exists();
    }

    @Test
    void aDatabaseInMemoryIsNotTakenUnasked() {
        assertKeepsACountOverARestart(withPool(application(), "jdbc:h2:mem:made-up"));
    }

    @Test
    void theApplicationsOwnDatabaseIsPreferred() {
        assertKeepsACountOverARestart(withPool(application(), "jdbc:h2:" + folder.resolve("own")));

        assertThat(folder.resolve("embedded.mv.db")).doesNotExist();
    }

    @Test
    void thePropertyOverridesThat() {
        assertKeepsACountOverARestart(
                withPool(application("flowstate.backend=h2"), "jdbc:h2:" + folder.resolve("own")));

        assertThat(folder.resolve("own.mv.db")).doesNotExist();
    }

    @Test
    void theApplicationsOwnBackendIsUsed() {
        assertKeepsACountOverARestart(
                application().withBean(JdbcBackend.class, () -> JdbcBackend.h2(folder.resolve("own"))));

        assertThat(folder.resolve("embedded.mv.db")).doesNotExist();
    }

    @Test
    void aChoiceThatCannotBeMetSaysWhy() {
        application("flowstate.backend=redis")
                .run(context ->
                        assertThat(context).getFailure().hasStackTraceContaining("Set it to h2, jdbc or hazelcast"));
        Map.of("jdbc", "no DataSource bean", "hazelcast", "no HazelcastInstance bean")
                .forEach((choice, lack) -> application("flowstate.backend=" + choice)
                        .run(context -> assertThatThrownBy(
                                        () -> context.getBean(Stores.class).use(COUNT))
                                .hasMessageContaining(lack)));
    }
}
