package org.vaadin.addons.flowstate.demo;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.springframework.boot.jpa.EntityManagerFactoryBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.dao.support.PersistenceExceptionTranslator;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.vendor.HibernateJpaDialect;
import org.vaadin.addons.flowstate.demo.invoices.Invoice;

/**
 * Hibernate takes seconds to start and only the invoices need it, so the other pages do not wait for it. Spring Boot's
 * own factory bean holds the start up until Hibernate is ready, even with {@code spring.jpa.bootstrap=async}.
 */
@Configuration(proxyBeanMethods = false)
class LateHibernate {

    @Bean
    EntityManagerFactory entityManagerFactory(EntityManagerFactoryBuilder builder, DataSource source) {
        LocalContainerEntityManagerFactoryBean factory =
                builder.dataSource(source).packages(Invoice.class).build();
        factory.afterPropertiesSet();
        return requireNonNull(factory.getObject());
    }

    /** The factory bean's other job: turning Hibernate's exceptions into Spring's. */
    @Bean
    static PersistenceExceptionTranslator hibernateExceptions() {
        return new HibernateJpaDialect();
    }
}
