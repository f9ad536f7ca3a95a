package org.vaadin.addons.flowstate.spring;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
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
record BackendHealth(ObjectProvider<Stores> stores, ConfigurableListableBeanFactory beans) implements HealthIndicator {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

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
        long unsaved = replicas.stream().mapToLong(Replica::unsaved).sum();
        LongStream lags = replicas.stream().map(Replica::lag).mapToLong(Duration::toMillis);
        Health.Builder health =
                unreadable.isEmpty() ? Health.up() : Health.down().withDetail("unreadable", unreadable);
        health.withDetail("stores", replicas.size())
                .withDetail("unsavedWrites", unsaved)
                .withDetail("lagMillis", lags.max().orElse(0));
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
