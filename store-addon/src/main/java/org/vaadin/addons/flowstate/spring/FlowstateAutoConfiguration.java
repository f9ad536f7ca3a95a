package org.vaadin.addons.flowstate.spring;

import io.micrometer.core.instrument.MeterRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.vaadin.addons.flowstate.internal.vaadin.VaadinCheck;
import org.vaadin.addons.flowstate.spring.internal.jpa.CommitAnnouncements;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Makes {@link Stores} a bean, through which hooks and plugins reach the other beans. Every bean of type {@code
 * Plugin<Object>} is added to every store, and stores are measured if there is a Micrometer registry. With
 * Hibernate each commit {@linkplain Stores#changed announces} its entity types, unless {@code flowstate.announce-commits}
 * is false.
 */
@AutoConfiguration(
        afterName = "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration")
public final class FlowstateAutoConfiguration {

    FlowstateAutoConfiguration(ApplicationContext context) {
        // Vaadin's own service may start only with the first request.
        VaadinCheck.verify(context.getClassLoader());
    }

    @Bean
    @ConditionalOnMissingBean
    Stores flowstateStores(ApplicationContext context, ObjectProvider<Plugin<@Nullable Object>> plugins) {
        return new Stores(new SpringBeans(context, plugins));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    @ConditionalOnSingleCandidate(MeterRegistry.class)
    static class Metrics {
        @Bean
        StoreMetrics flowstateMetrics(MeterRegistry registry) {
            return new StoreMetrics(registry);
        }

        /** An application's own Stores bean finds no plugin beans. */
        @Bean
        SmartInitializingSingleton flowstateMetricsForAllStores(ObjectProvider<Stores> stores, StoreMetrics metrics) {
            return () -> stores.forEach(each -> each.addPlugin(metrics));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = {"org.hibernate.SessionFactory", "org.springframework.orm.jpa.EntityManagerFactoryInfo"})
    @ConditionalOnBooleanProperty(name = "flowstate.announce-commits", matchIfMissing = true)
    static class JpaCommits {

        @Bean
        static CommitAnnouncements flowstateCommitAnnouncements(ConfigurableListableBeanFactory beans) {
            return new CommitAnnouncements(beans);
        }
    }
}
