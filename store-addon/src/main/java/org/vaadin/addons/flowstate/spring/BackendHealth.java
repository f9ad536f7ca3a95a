package org.vaadin.addons.flowstate.spring;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.internal.log.BackendCall;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.internal.log.Replica;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Down while a backend of the durable stores does not answer, or a running store cannot read its log. It opens no backend
 * that no store has used, and its details name no key.
 */
final class BackendHealth implements HealthIndicator {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final ObjectProvider<Stores> stores;
    private final ConfigurableListableBeanFactory beans;

    BackendHealth(ObjectProvider<Stores> stores, ConfigurableListableBeanFactory beans) {
        this.stores = stores;
        this.beans = beans;
    }

    @Override
    public Health health() {
        Set<Backend> backends = new LinkedHashSet<>();
        SortedSet<String> unreadable = new TreeSet<>();
        List<Replica<?>> replicas = new ArrayList<>();
        stores.forEach(each -> each.running()
                .peek()
                .forEach(running -> Replica.of(running.store()).ifPresent(replica -> {
                    replicas.add(replica);
                    backends.add(replica.backend());
                    replica.fault()
                            .ifPresent(fault -> unreadable.add(running.store().name() + ": " + fault.reason()));
                })));
        // A store that could not load is not running.
        for (String name : beans.getBeanNamesForType(Backend.class, false, false)) {
            if (beans.getSingleton(name) instanceof Backend backend && BackendCall.hasReached(backend)) {
                backends.add(backend);
            }
        }
        Health.Builder health = (unreadable.isEmpty()
                        ? Health.up()
                        : Health.down().withDetail("unreadable", unreadable))
                .withDetail("stores", replicas.size())
                .withDetail(
                        "unsavedWrites",
                        replicas.stream().mapToLong(Replica::unsaved).sum())
                .withDetail(
                        "lagMillis",
                        replicas.stream()
                                .mapToLong(replica -> replica.lag().toMillis())
                                .max()
                                .orElse(0));
        for (Backend backend : backends) {
            try {
                BackendCall.run(backend, Deadline.after(PATIENCE), false, () -> backend.heads(Set.of("~health")));
            } catch (Exception e) {
                health.down(e);
            }
        }
        return health.build();
    }
}
