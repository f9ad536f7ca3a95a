package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.liquibase.autoconfigure.LiquibaseAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.spring.BackendAutoConfiguration;
import org.vaadin.addons.flowstate.spring.FlowstateAutoConfiguration;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;

/** Spring Boot applications on a database. */
final class Applications {
    private Applications() {}

    static final class EagerUser {
        final int total;

        EagerUser(Stores stores) {
            State<Tally> tally = stores.use(Tally.store("eager"));
            Tally.increment(tally, 0);
            total = tally.peek().total();
        }
    }

    static ApplicationContextRunner on(String url, Class<?>... more) {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        FlowstateAutoConfiguration.class,
                        BackendAutoConfiguration.class,
                        DataSourceAutoConfiguration.class))
                .withConfiguration(AutoConfigurations.of(more))
                .withPropertyValues("spring.datasource.url=" + url);
    }

    /** Has Flyway or Liquibase make the tables in an empty database, for a constructor that writes a store. */
    static void assertScriptRuns(String tool, String vendor, String url) {
        ApplicationContextRunner application = tool.equals("Flyway")
                ? on(url, FlywayAutoConfiguration.class)
                        .withPropertyValues("spring.flyway.locations=classpath:META-INF/flowstate/{vendor}")
                : on(url, LiquibaseAutoConfiguration.class)
                        // Otherwise it reports each run to its makers.
                        .withSystemProperties("liquibase.analytics.enabled=false")
                        .withPropertyValues(
                                "spring.liquibase.analytics-enabled=false",
                                "spring.liquibase.change-log=classpath:changelogs/flowstate.yaml",
                                "spring.liquibase.parameters.vendor=" + vendor);
        application
                .withPropertyValues("flowstate.jdbc.create-tables=false")
                .withBean(EagerUser.class)
                .run(context ->
                        assertThat(context.getBean(EagerUser.class).total).isOne());
    }
}
