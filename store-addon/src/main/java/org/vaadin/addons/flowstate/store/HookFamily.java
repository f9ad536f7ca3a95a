package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiFunction;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;

/** A hook for each key, from {@link Hook#family}. Like a definition it is immutable: keep the last one in a chain. */
public final class HookFamily<K, T extends @Nullable Object> extends Family<K, Live<T>> {
    private static final long serialVersionUID = 1L;

    private final SerializableBiFunction<HookContext, K, T> body;

    HookFamily(Scope scope, String name, Duration expiry, SerializableBiFunction<HookContext, K, T> body) {
        super(scope, name, expiry);
        this.body = requireNonNull(body, "body");
    }

    @Override
    public Hook<T> member(K key) {
        SerializableBiFunction<HookContext, K, T> function = body;
        return new Hook<>(id(key), scope(), declaration, h -> function.apply(h, key));
    }

    /** Sets how long an unused member keeps running. */
    public HookFamily<K, T> expireAfter(Duration unused) {
        return new HookFamily<>(scope(), name(), unused, body);
    }
}
