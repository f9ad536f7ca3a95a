package org.vaadin.addons.flowstate.spring.internal.jpa;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.news.Topics;
import org.vaadin.addons.flowstate.store.internal.scope.SessionScope;

/** Adds a {@link CommitListener} to every entity manager factory of the application that is Hibernate's. */
public final class CommitAnnouncements implements BeanPostProcessor {
    private static final Logger LOGGER = LoggerFactory.getLogger(CommitAnnouncements.class);

    private final ConfigurableListableBeanFactory beans;
    private final Set<SessionFactoryImplementor> followed =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
    private volatile @Nullable ApplicationScope application;

    public CommitAnnouncements(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof AbstractEntityManagerFactoryBean factory) {
            follow(requireNonNull(factory.getObject()), factory.getBootstrapExecutor() != null);
        } else if (bean instanceof EntityManagerFactory factory
                && !(beans.containsBean(name) && beans.isFactoryBean(name))) {
            follow(factory, factory instanceof EntityManagerFactoryInfo);
        }
        return bean;
    }

    private void follow(EntityManagerFactory factory, boolean mayBeStarting) {
        if (!mayBeStarting) {
            listenTo(factory);
            return;
        }
        Thread.ofVirtual().name("flowstate-jpa").start(() -> {
            listenTo(factory);
            // A transaction that waited for Hibernate just as we did may have been quicker.
            guarded(() -> application().news.hear(Set.of(Topics.ALL)));
        });
    }

    private void listenTo(EntityManagerFactory factory) {
        SessionFactoryImplementor hibernate;
        try {
            hibernate = factory.unwrap(SessionFactoryImplementor.class);
        } catch (Exception e) {
            LOGGER.info(
                    "Commits are not announced for an entity manager factory that is not a running Hibernate: {}",
                    e.toString());
            return;
        }
        if (followed.add(hibernate)) {
            CommitListener.add(hibernate, types -> guarded(() -> SessionScope.announce(application(), types)));
        }
    }

    // The transaction has committed, and its caller must not be told otherwise.
    private static void guarded(Runnable announcement) {
        try {
            announcement.run();
        } catch (Exception e) {
            LOGGER.warn("Cannot announce a commit", e);
        }
    }

    private ApplicationScope application() {
        ApplicationScope known = application;
        if (known == null) {
            known = ApplicationScope.of(beans.getBean(Stores.class));
            application = known;
        }
        return known;
    }
}
