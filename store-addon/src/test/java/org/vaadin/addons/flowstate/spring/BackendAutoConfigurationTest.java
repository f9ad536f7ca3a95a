package org.vaadin.addons.flowstate.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.Durable;
import org.vaadin.addons.flowstate.persist.Flaky;
import org.vaadin.addons.flowstate.persist.Nodes;
import org.vaadin.addons.flowstate.persist.StoredData;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class BackendAutoConfigurationTest {
    private static final Store<Integer> COUNT =
            Store.application("count", () -> 0).with(Durable.<Integer>plugin().writeBehind(Duration.ofHours(1)));

    private Path folder;

    // Left to the build's clean-up: a poll that is under way as the application stops may still touch H2's files.
    @BeforeEach
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "backend-");
    }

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

    @Test
    void aDatabaseThatIsNotSupportedIsRefusedByName() {
        DataSource oracle = reporting("Oracle");

        application("flowstate.backend=jdbc")
                .withBean(DataSource.class, () -> oracle)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContaining("the database is Oracle, and JdbcBackend supports"));
        // Unasked, it must not stop an application that has no durable store.
        application("spring.datasource.url=any")
                .withBean(DataSource.class, () -> reporting("MySQL"))
                .run(context -> assertThatThrownBy(
                                () -> context.getBean(Stores.class).use(COUNT))
                        .hasMessageContaining("the database is MySQL"));
    }

    /** H2 under another name. */
    private static DataSource reporting(String product) {
        return disguised(DataSource.class, Flaky.memory(), product);
    }

    private static <T> T disguised(Class<T> type, Object real, String product) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "getDatabaseProductName" -> product;
                    case "getConnection", "getMetaData" ->
                        disguised(method.getReturnType(), method.invoke(real, arguments), product);
                    default -> method.invoke(real, arguments);
                }));
    }

    @Test
    void theTimeoutIsAPropertyThatIsCheckedAtStart() {
        Flaky line = new Flaky(JdbcBackend.of(Flaky.memory()));
        CountDownLatch answer = new CountDownLatch(1);
        application("flowstate.timeout=1500ms")
                .withBean(Backend.class, () -> line)
                .run(context -> {
                    State<Integer> count = context.getBean(Stores.class).use(Nodes.durable("through", 0));
                    line.nextAppend =
                            append -> Deadline.after(Duration.ofMinutes(1)).await(answer::await);

                    assertThatThrownBy(() -> count.set(1))
                            .hasMessageContainingAll("timeout of 1500 ms", "may have committed");
                    answer.countDown();
                });
        application("flowstate.timeout=soon")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("as in 500ms, 10s or 2m"));
    }

    @Test
    void healthAndMetricsShowAnOutageAndWhatIsAtRiskInIt() {
        Flaky line = new Flaky(JdbcBackend.of(Flaky.memory()));
        MeterRegistry registry = new SimpleMeterRegistry();
        application()
                .withBean(Backend.class, () -> line)
                .withBean(MeterRegistry.class, () -> registry)
                .run(context -> {
                    HealthIndicator indicator = context.getBean(HealthIndicator.class);
                    State<Integer> count = context.getBean(Stores.class)
                            .use(Nodes.durable(
                                    "count", 0, Durable.<Integer>plugin().writeBehind(Duration.ofMillis(1))));
                    Gauge unsaved = registry.get("flowstate.unsaved")
                            .tag("store", "count")
                            .gauge();
                    TimeGauge lag = registry.get("flowstate.replication.lag").timeGauge();
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);

                    line.down = true;
                    count.set(1);
                    count.set(2);

                    assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
                    assertThat(indicator.health().getDetails()).containsEntry("unsavedWrites", 2L);
                    assertThat(unsaved.value()).isEqualTo(2);
                    await().until(() -> lag.value() > 0);

                    line.down = false;
                    await().until(() -> unsaved.value() == 0 && lag.value() == 0);
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
                    assertThat(context.getBean(StoredData.class).export("count"))
                            .get()
                            .asString()
                            .endsWith(":2}");

                    Nodes.append(line, "count", "junk");
                    await().until(() -> indicator.health().getStatus().equals(Status.DOWN));
                    assertThat(indicator.health().getDetails()).containsEntry("unreadable", Set.of("count: DAMAGED"));
                });
    }

    @Test
    void healthIsDownWhenNoStoreCouldEvenLoadAndOpensNoDatabaseUnasked() {
        application()
                .run(context -> assertThat(
                                context.getBean(HealthIndicator.class).health().getStatus())
                        .isEqualTo(Status.UP));
        assertThat(folder).isEmptyDirectory();

        Flaky line = new Flaky(JdbcBackend.of(Flaky.memory()));
        line.down = true;
        application().withBean(Backend.class, () -> line).run(context -> {
            assertThatThrownBy(() -> context.getBean(Stores.class).use(COUNT)).isInstanceOf(BackendException.class);
            assertThat(context.getBean(HealthIndicator.class).health().getStatus())
                    .isEqualTo(Status.DOWN);
        });
    }
}
