package org.vaadin.addons.flowstate.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class AutoConfigurationTest {
    @Test
    void storesIsABeanThatReachesTheOtherBeansAndEndsWithTheContext() {
        Hook<String> greeting =
                Hook.application("greeting", h -> h.bean(StringBuilder.class).toString());
        Store<Integer> count = Store.application("count", () -> 0);
        AtomicReference<State<Integer>> link = new AtomicReference<>();

        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class))
                .withBean(StringBuilder.class, () -> new StringBuilder("hello"))
                .run(context -> {
                    Stores stores = context.getBean(Stores.class);
                    link.set(stores.use(count));
                    assertThat(stores.use(greeting).get()).isEqualTo("hello");
                });

        assertThat(link.get().store().isDestroyed()).isTrue();
    }
}
