package org.vaadin.addons.flowstate.spring;

import com.hazelcast.core.HazelcastInstance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.StoredData;
import org.vaadin.addons.flowstate.persist.hazelcast.HazelcastBackend;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Connections;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Database;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Provides the {@link Backend} of durable stores when the first one starts, unless the application has its own. The property
 * {@code flowstate.backend} chooses it:
 *
 * <ul>
 *   <li>{@code jdbc}: the application's {@code DataSource}. The default if the application has set one up.
 *   <li>{@code h2}: an embedded database at {@code flowstate.h2.file}, {@code data/flowstate} unless set. The default
 *       otherwise.
 *   <li>{@code hazelcast}: the application's {@code HazelcastInstance}.
 * </ul>
 *
 * <p>{@code flowstate.jdbc.create-tables} and {@code flowstate.jdbc.listen} are true unless set; see {@link JdbcBackend}.
 */
@AutoConfiguration
public final class BackendAutoConfiguration {
    private static final String PROPERTY = "flowstate.backend";
    private static final String CREATE_TABLES = "flowstate.jdbc.create-tables";
    private static final String LISTEN = "flowstate.jdbc.listen";
    private static final String HAZELCAST = "com.hazelcast.core.HazelcastInstance";

    BackendAutoConfiguration() {}

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    Backend flowstateBackend(Environment environment, BeanFactory beans) {
        String choice = choice(environment);
        if (choice.equals("hazelcast")) {
            if (!ClassUtils.isPresent(HAZELCAST, getClass().getClassLoader())) {
                throw missing(choice, "Hazelcast");
            }
            return Hazelcast.backend(beans);
        }
        DataSource source = choice.equals("h2")
                ? null
                : beans.getBeanProvider(DataSource.class).getIfAvailable();
        if (source == null && choice.equals("jdbc")) {
            throw missing(choice, "DataSource bean");
        }
        if (source != null
                && (choice.equals("jdbc")
                        || environment.containsProperty("spring.datasource.url")
                        || !isInMemory(source, deadline(environment)))) {
            JdbcBackend backend = JdbcBackend.of(source);
            backend = environment.getProperty(CREATE_TABLES, Boolean.class, true)
                    ? backend
                    : backend.withoutCreatingTables();
            return environment.getProperty(LISTEN, Boolean.class, true) ? backend : backend.withoutListening();
        }
        return JdbcBackend.h2(Path.of(environment.getProperty("flowstate.h2.file", "data/flowstate")));
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    StoredData flowstateStoredData(Stores stores) {
        return StoredData.of(stores);
    }

    /** Without this choice an application may have no durable store, so the first one to start refuses the database. */
    @Bean
    SmartInitializingSingleton flowstateDatabaseCheck(Environment environment, BeanFactory beans) {
        return () -> {
            if (choice(environment).equals("jdbc") && beans.containsBean("flowstateBackend")) {
                beans.getBeanProvider(DataSource.class)
                        .ifUnique(source -> Connections.peek(source, deadline(environment), Database::unsupported)
                                .ifPresent(why -> {
                                    throw new IllegalStateException(PROPERTY + " is jdbc, but " + why);
                                }));
            }
        };
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(HealthIndicator.class)
    static class HealthConfiguration {
        @Bean
        @ConditionalOnEnabledHealthIndicator("flowstate")
        BackendHealth flowstateHealthIndicator(ObjectProvider<Stores> stores, ConfigurableListableBeanFactory beans) {
            return new BackendHealth(stores, beans);
        }
    }

    /** Stores end before what they are kept in, so that they can still store their last changes. */
    @Bean
    static BeanFactoryPostProcessor flowstateShutdownOrder(Environment environment) {
        // A mistyped setting stops the application now, and not its first visitor.
        choice(environment);
        deadline(environment);
        List.of(CREATE_TABLES, LISTEN).forEach(flag -> environment.getProperty(flag, Boolean.class));
        return factory -> {
            List<Class<?>> engines = new ArrayList<>(List.of(Backend.class, DataSource.class));
            if (ClassUtils.isPresent(HAZELCAST, factory.getBeanClassLoader())) {
                engines.add(ClassUtils.resolveClassName(HAZELCAST, factory.getBeanClassLoader()));
            }
            for (String stores : factory.getBeanNamesForType(Stores.class, false, false)) {
                engines.stream()
                        .flatMap(type -> Arrays.stream(factory.getBeanNamesForType(type, false, false)))
                        .forEach(engine -> factory.registerDependentBean(engine, stores));
            }
        };
    }

    private static Deadline deadline(Environment environment) {
        return Deadline.after(Deadline.timeoutOf(Optional.ofNullable(environment.getProperty(Deadline.PROPERTY))));
    }

    private static String choice(Environment environment) {
        String choice = environment.getProperty(PROPERTY, "").strip().toLowerCase(Locale.ROOT);
        if (!Set.of("", "h2", "jdbc", "hazelcast").contains(choice)) {
            throw new IllegalStateException(PROPERTY + " is '" + choice + "'. Set it to h2, jdbc or hazelcast.");
        }
        return choice;
    }

    // Spring Boot makes one up wherever it finds H2, and that would quietly keep nothing.
    private static boolean isInMemory(DataSource source, Deadline deadline) {
        return Connections.peek(
                        source,
                        deadline,
                        connection ->
                                Optional.ofNullable(connection.getMetaData().getURL()))
                .filter(url -> url.startsWith("jdbc:h2:mem:"))
                .isPresent();
    }

    private static IllegalStateException missing(String choice, String what) {
        return new IllegalStateException(
                PROPERTY + " is " + choice + ", but the application has no " + what + ". Add it, or choose another.");
    }

    /** Apart, so that nothing else needs Hazelcast's classes. */
    private static final class Hazelcast {
        static Backend backend(BeanFactory beans) {
            HazelcastInstance instance =
                    beans.getBeanProvider(HazelcastInstance.class).getIfAvailable();
            if (instance == null) {
                throw missing("hazelcast", "HazelcastInstance bean");
            }
            return HazelcastBackend.of(instance);
        }
    }
}
