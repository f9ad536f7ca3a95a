package org.vaadin.addons.flowstate.spring;

import java.util.Set;
import org.springframework.boot.sql.init.dependency.AbstractBeansOfTypeDependsOnDatabaseInitializationDetector;
import org.vaadin.addons.flowstate.persist.Backend;

/**
 * Makes every {@link Backend} bean wait for Flyway, Liquibase and the application's SQL scripts. A store that a constructor
 * uses would otherwise miss their tables, or create its own first, and Flyway refuses a schema that is not empty.
 */
final class BackendAfterMigrations extends AbstractBeansOfTypeDependsOnDatabaseInitializationDetector {
    @Override
    protected Set<Class<?>> getDependsOnDatabaseInitializationBeanTypes() {
        return Set.of(Backend.class);
    }
}
