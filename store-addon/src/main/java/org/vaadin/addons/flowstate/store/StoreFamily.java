package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.internal.container.StoreOptions;

/** A store for each key, from {@link Store#family}. Like a definition it is immutable: keep the last one in a chain. */
public final class StoreFamily<K, T extends @Nullable Object> extends Family<K, State<T>> {
    private static final long serialVersionUID = 1L;

    private final SerializableFunction<K, T> initial;
    private final StoreOptions<T> options;

    StoreFamily(
            Scope scope, String name, Duration expiry, SerializableFunction<K, T> initial, StoreOptions<T> options) {
        super(scope, name, expiry);
        this.initial = requireNonNull(initial, "initial");
        this.options = options;
    }

    @Override
    public Store<T> member(K key) {
        SerializableFunction<K, T> function = initial;
        return new Store<>(id(key), scope(), declaration, () -> function.apply(key), options);
    }

    /** As {@link Store#with}, for every member. */
    public StoreFamily<K, T> with(Plugin<T> plugin) {
        return new StoreFamily<>(scope(), name(), expiry, initial, options.with(plugin));
    }

    /** As {@link Store#maxPushesPerSecond}, for every member. */
    public StoreFamily<K, T> maxPushesPerSecond(int pushes) {
        return new StoreFamily<>(scope(), name(), expiry, initial, options.capped(name(), pushes));
    }

    /** Sets how long an unused member is kept. Its value goes with it, unless a plugin keeps that elsewhere. */
    public StoreFamily<K, T> expireAfter(Duration unused) {
        return new StoreFamily<>(scope(), name(), unused, initial, options);
    }
}
