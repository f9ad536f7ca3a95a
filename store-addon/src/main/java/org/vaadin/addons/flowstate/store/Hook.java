package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableFunction;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.Declaration;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;

/**
 * The definition of logic with state, which runs in one place for everyone in its scope.
 *
 * <pre>{@code
 * static final Hook<Counter> COUNTER = Hook.session("counter", h -> {
 *     State<Integer> count = h.useState(0);
 *     return new Counter(count.get(), () -> count.update(n -> n + 1));
 * });
 * }</pre>
 *
 * <p>The function runs on first use, and again when something that it read with {@code get()} has changed. It should be
 * quick and free of side effects: those go in {@link HookContext#useEffect} and {@link HookContext#useLoad}. If the
 * first run throws, {@code use()} does; if a later one does, the error is reported and the last value stays.
 *
 * <p>UI, tab and session hooks run under their session's lock. Application hooks run one at a time, on threads that
 * belong to no user, so their new values follow a write a moment later.
 */
public final class Hook<T extends @Nullable Object> extends Definition<Live<T>> {
    private static final long serialVersionUID = 1L;

    private final SerializableFunction<HookContext, T> body;

    Hook(InstanceId id, Scope scope, Declaration origin, SerializableFunction<HookContext, T> body) {
        super(id, scope, origin);
        this.body = requireNonNull(body, "body");
    }

    /** Defines a hook with one instance for each {@linkplain Scope#UI UI}. */
    public static <T extends @Nullable Object> Hook<T> ui(String name, SerializableFunction<HookContext, T> body) {
        return of(Scope.UI, name, body);
    }

    /** Defines a hook with one instance for each {@linkplain Scope#TAB browser tab}. No UI is current in it. */
    public static <T extends @Nullable Object> Hook<T> tab(String name, SerializableFunction<HookContext, T> body) {
        return of(Scope.TAB, name, body);
    }

    /** Defines a hook with one instance for each session. No UI is current in it. */
    public static <T extends @Nullable Object> Hook<T> session(String name, SerializableFunction<HookContext, T> body) {
        return of(Scope.SESSION, name, body);
    }

    /** Defines a hook with one instance for everyone. */
    public static <T extends @Nullable Object> Hook<T> application(
            String name, SerializableFunction<HookContext, T> body) {
        return of(Scope.APPLICATION, name, body);
    }

    private static <T extends @Nullable Object> Hook<T> of(
            Scope scope, String name, SerializableFunction<HookContext, T> body) {
        return new Hook<>(new InstanceId(name, null), scope, new Declaration(), body);
    }

    /** Defines a hook for each key, such as one for each user card. */
    public static <K, T extends @Nullable Object> HookFamily<K, T> family(
            Scope scope, String name, SerializableBiFunction<HookContext, K, T> body) {
        return new HookFamily<>(scope, name, Family.DEFAULT_EXPIRY, body);
    }

    // Held here alone: a lambda that two objects in a cycle refer to cannot be deserialized.
    SerializableFunction<HookContext, T> body() {
        return body;
    }

    Hook<T> running(SerializableFunction<HookContext, T> other) {
        return new Hook<>(recipe.id, scope(), recipe.declaration, other);
    }

    @Override
    ScopedInstance<Live<T>> start(Container container, InstanceId as) {
        return new RunningHook<>(this, container, as);
    }
}
