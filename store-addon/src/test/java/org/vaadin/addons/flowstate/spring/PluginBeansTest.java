package org.vaadin.addons.flowstate.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

class PluginBeansTest {
    private static final Store<String> TEXT = Store.application("text", () -> "");

    private final ApplicationContextRunner runner =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(FlowstateAutoConfiguration.class));

    static class Plugins {
        private static <T> Plugin<T> appending(String suffix) {
            return store -> new Extension<>() {
                @Override
                @SuppressWarnings("unchecked")
                public T initialValue(T proposed) {
                    return (T) (proposed + suffix);
                }
            };
        }

        @Bean
        @Order(2)
        Plugin<Object> second(Stores stores) {
            return appending("b");
        }

        @Bean
        @Order(1)
        Plugin<Object> first() {
            return appending("a");
        }

        @Bean
        Plugin<String> forOneStore() {
            return appending("!");
        }
    }

    @Test
    void beansForAnyValueJoinEveryStoreInOrderAndMayDependOnStores() {
        runner.withUserConfiguration(Plugins.class)
                .run(context -> assertThat(
                                context.getBean(Stores.class).use(TEXT).peek())
                        .isEqualTo("ab"));
    }

    @Test
    void withoutMicrometerAStoreHasNoPlugins() {
        runner.withClassLoader(new FilteredClassLoader("io.micrometer"))
                .run(context -> assertThat(
                                context.getBean(Stores.class).use(TEXT).store().extension(Extension.class))
                        .isEmpty());
    }

    @Test
    void propertiesComeFromSpring() {
        runner.withPropertyValues("flowstate.devtools=true")
                .run(context -> assertThat(context.getBean(Stores.class).property("flowstate.devtools"))
                        .contains("true"));
    }
}
