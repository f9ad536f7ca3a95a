package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/**
 * Loads by key, cached in a scope. All who ask for a key share one call in flight and its result.
 *
 * <pre>{@code
 * static final Loader<Long, User> USERS =
 *         Loader.of(Scope.APPLICATION, "users", (id, app) -> app.bean(Users.class).find(id));
 *
 * Live<Async<User>> user = USERS.use(42L);
 * }</pre>
 *
 * <p>A result, or a failure, is fresh for five minutes unless set otherwise. Asking after that loads again, and shows
 * the old value meanwhile. {@link Stores#invalidate(Loader, Object)} loads again at once, which is also how to retry.
 * The work runs as in {@link HookContext#useAsync}.
 */
public final class Loader<K, V> extends Family<K, Live<Async<V>>> {
    private static final long serialVersionUID = 1L;

    private final Task<K, V> task;

    /** The slow work. */
    @FunctionalInterface
    public interface Task<K, V> extends Serializable {

        /** Returns the value for a key, never null. The thread is interrupted if the result is no longer wanted. */
        V load(K key, Stores application) throws Exception;
    }

    private Loader(Scope scope, String name, Duration freshFor, Task<K, V> task) {
        super(scope, name, freshFor);
        this.task = requireNonNull(task, "task");
    }

    /** Defines a loader. Choose the application scope only for data that every user may see. */
    public static <K, V> Loader<K, V> of(Scope scope, String name, Task<K, V> task) {
        return new Loader<>(scope, name, Duration.ofMinutes(5), task);
    }

    /** Sets how long a result is fresh, and how long an unused one is kept. Keep the last loader in a chain. */
    public Loader<K, V> cacheFor(Duration fresh) {
        return new Loader<>(scope(), name(), positive(fresh, "cache time"), task);
    }

    /**
     * Returns a plugin for a store, after whose {@linkplain State#action actions} of these names have succeeded every
     * cached key is loaded again. If the store's scope is wider than the loader's, that holds for all who share it.
     */
    public <T extends @Nullable Object> Plugin<T> invalidatedBy(String... actions) {
        Set<String> names = Set.copyOf(List.of(actions));
        return store -> new Invalidation<>(this, store, names);
    }

    @Override
    public Hook<Async<V>> member(K key) {
        return new Hook<>(id(key), scope(), declaration, h -> run((HookRun) h, key));
    }

    private Async<V> run(HookRun h, K key) {
        Stores stores = h.stores();
        Load<V> load = h.useAsync(() -> task.load(key, stores), h.invalidations(name()));
        h.cache(load);
        return load.state().get();
    }

    /** Counts a store's actions against a loader, whose members depend on that count. */
    private static final class Invalidation<T extends @Nullable Object> implements Extension<T> {
        private final Set<String> actions;
        private final State<Long> count;

        Invalidation(Loader<?, ?> loader, StoreInstance<T> store, Set<String> actions) {
            this.actions = actions;
            // Found now, since a writer's thread may have no UI or session to find it by.
            Scope wider = store.scope().compareTo(loader.scope()) > 0 ? store.scope() : loader.scope();
            count = store.bean(Stores.class)
                    .orElseGet(Stores::current)
                    .container(wider, loader.name())
                    .invalidations(loader.name());
        }

        @Override
        public @Nullable Object aroundAction(Action.Call call) {
            return call.proceed((result, failure) -> {
                if (failure == null && actions.contains(call.name())) {
                    count.update(n -> n + 1);
                }
            });
        }
    }
}
