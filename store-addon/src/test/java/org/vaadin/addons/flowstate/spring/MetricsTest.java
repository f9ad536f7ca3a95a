package org.vaadin.addons.flowstate.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

class MetricsTest {
    private static final Store<Integer> CART = Store.session("cart", () -> 0);
    private static final StoreFamily<String, Integer> ROOMS = Store.family(Scope.APPLICATION, "room", key -> 0);

    @RegisterExtension
    final App app = new App();

    private final MeterRegistry registry = new SimpleMeterRegistry();

    @BeforeEach
    void measure() {
        StoreMetrics metrics = new StoreMetrics(registry);
        app.service().getContext().setAttribute(StoreMetrics.class, metrics);
        app.stores().addPlugin(metrics);
    }

    private double value(String meter, String store) {
        return registry.get("flowstate." + meter)
                .tag("store", store)
                .meter()
                .measure()
                .iterator()
                .next()
                .getValue();
    }

    @Test
    void usersShareTheMetersOfAStore() {
        Tab ann = app.tab();
        Tab bob = app.tab();
        ann.label(CART::use);
        bob.label(CART::use);

        ann.run(() -> CART.use().batch(() -> {
            CART.use().set(1);
            CART.use().set(2);
        }));
        bob.run(() -> CART.use().set(1));

        assertThat(value("writes", "cart")).isEqualTo(2);
        assertThat(value("instances", "cart")).isEqualTo(2);
        assertThat(value("subscribers", "cart")).isEqualTo(2);
        bob.user().expire();
        assertThat(value("instances", "cart")).isEqualTo(1);
        assertThat(value("subscribers", "cart")).isEqualTo(1);
    }

    @Test
    void aFamilyHasNoMeterPerKey() {
        IntStream.range(0, 50)
                .forEach(i -> app.stores().use(ROOMS.member("room" + i)).set(1));

        assertThat(registry.getMeters()).hasSize(4);
        assertThat(value("instances", "room")).isEqualTo(50);
    }

    @Test
    void aDeliveryToAnotherUserIsTimed() {
        app.tab().label(() -> ROOMS.member("a").use());

        app.stores().use(ROOMS.member("a")).set(1);

        await().untilAsserted(() -> assertThat(value("delivery", "room")).isEqualTo(1));
        assertThat(registry.get("flowstate.delivery").timer().totalTime(TimeUnit.NANOSECONDS))
                .isPositive();
    }

    @Test
    void aRestoredSessionIsMeasuredAgain() {
        Tab tab = app.tab();
        tab.label(CART::use);
        byte[] saved = tab.user().save();
        tab.user().expire();

        Tab restored = app.restore(saved).tabs().getFirst();
        await().untilAsserted(() -> assertThat(value("instances", "cart")).isEqualTo(1));
        restored.run(() -> CART.use().set(1));

        assertThat(value("writes", "cart")).isEqualTo(1);
    }

    @Test
    void aRegistryBeanIsAllItTakes() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class))
                .withBean(MeterRegistry.class, () -> registry)
                .run(context -> {
                    context.getBean(Stores.class).use(ROOMS.member("a")).set(1);
                    assertThat(value("writes", "room")).isEqualTo(1);
                });
    }

    @Test
    void anApplicationsOwnStoresBeanIsMeasuredToo() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class))
                .withBean(MeterRegistry.class, () -> registry)
                .withBean(Stores.class, () -> new Stores())
                .run(context -> {
                    context.getBean(Stores.class)
                            .use(Store.application("own", () -> 0))
                            .set(1);

                    assertThat(value("writes", "own")).isEqualTo(1);
                });
    }

    @Test
    void twoRegistriesDoNotStopTheApplication() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class))
                .withBean("one", MeterRegistry.class, () -> registry)
                .withBean("two", MeterRegistry.class, () -> new SimpleMeterRegistry())
                .run(context -> assertThat(context).hasNotFailed());
    }
}
