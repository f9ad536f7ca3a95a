package org.vaadin.addons.flowstate.spring;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.log.Replica;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Measures every store. All instances of one definition share their meters, so no tag names a user or a key. */
@SuppressWarnings("serial") // A bean. Only its extensions are serialized.
final class StoreMetrics implements Plugin<@Nullable Object> {
    private final MeterRegistry registry;
    private final Map<Tags, Meters> meters = new ConcurrentHashMap<>();

    StoreMetrics(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public Extension<@Nullable Object> attach(StoreInstance<@Nullable Object> store) {
        // It reaches a store twice if Stores also finds it as a bean.
        return store.extension(Probe.class).orElseGet(() -> new Probe(store, join(store)));
    }

    private Meters join(StoreInstance<?> store) {
        Tags tags = Tags.of("store", store.name(), "scope", store.scope().name().toLowerCase(Locale.ROOT));
        Meters shared = meters.computeIfAbsent(tags, key -> new Meters(registry, key));
        shared.instances.add(store);
        return shared;
    }

    private static final class Meters {
        // Weak, because a session that is moved to disk or to another node leaves without ending its stores.
        final Set<StoreInstance<?>> instances =
                Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
        final Counter writes;
        final Timer delivery;
        private final MeterRegistry registry;
        private final Tags tags;

        Meters(MeterRegistry registry, Tags tags) {
            this.registry = registry;
            this.tags = tags;
            writes = Counter.builder("flowstate.writes")
                    .description("Committed writes; a batch counts once")
                    .tags(tags)
                    .register(registry);
            delivery = Timer.builder("flowstate.delivery")
                    .description("The time from a commit to the update of a UI")
                    .tags(tags)
                    .register(registry);
            gauge("flowstate.instances", "Running instances", Set::size);
            gauge("flowstate.subscribers", "Reads that are being watched", Meters::subscribers);
        }

        private void gauge(String name, String description, ToDoubleFunction<Set<StoreInstance<?>>> value) {
            Gauge.builder(name, instances, value)
                    .description(description)
                    .tags(tags)
                    .register(registry);
        }

        void measureStorage() {
            gauge(
                    "flowstate.unsaved",
                    "Writes that have returned and are not stored yet",
                    all -> replicas(all).mapToLong(Replica::unsaved).sum());
            TimeGauge.builder(
                            "flowstate.replication.lag",
                            instances,
                            TimeUnit.MILLISECONDS,
                            all -> replicas(all)
                                    .mapToLong(replica -> replica.lag().toMillis())
                                    .max()
                                    .orElse(0))
                    .description("How long an instance has been behind its log, or unable to tell")
                    .tags(tags)
                    .register(registry);
        }

        private static Stream<Replica<?>> replicas(Set<StoreInstance<?>> instances) {
            return new ArrayList<>(instances).stream().flatMap(store -> Replica.of(store).stream());
        }

        private static double subscribers(Set<StoreInstance<?>> instances) {
            return new ArrayList<>(instances)
                    .stream().mapToLong(StoreInstance::subscribers).sum();
        }
    }

    private static final class Probe implements Extension<@Nullable Object> {
        private final StoreInstance<?> store;
        private transient volatile @Nullable Meters meters;

        Probe(StoreInstance<?> store, Meters meters) {
            this.store = store;
            this.meters = meters;
        }

        @Override
        public void start() {
            if (Replica.of(store).isPresent()) {
                measure(Meters::measureStorage);
            }
        }

        @Override
        public void restored() {
            if (!store.isDestroyed()) {
                meters = store.bean(StoreMetrics.class)
                        .map(metrics -> metrics.join(store))
                        .orElse(null);
            }
        }

        @Override
        public void onBatchEnd(Commit<@Nullable Object> commit) {
            measure(known -> known.writes.increment());
        }

        @Override
        public void delivered(Duration delay) {
            measure(known -> known.delivery.record(delay));
        }

        @Override
        public void destroy() {
            measure(known -> known.instances.remove(store));
        }

        private void measure(Consumer<Meters> measurement) {
            Meters known = meters;
            if (known != null) {
                measurement.accept(known);
            }
        }
    }
}
