package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.function.SerializablePredicate;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.service.AfterCommit;
import org.vaadin.addons.flowstate.store.internal.load.Backoff;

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
 * <p>A result is fresh for five minutes unless set otherwise. Whoever asks after that, or after a failure, has it loaded
 * again, and sees the old value meanwhile. A key that is {@linkplain Stores#invalidate(Loader, Object) invalidated} is
 * loaded again at once if someone watches it, and otherwise when someone asks. {@link Stores#load} awaits, writes or
 * cancels one key. The work runs as in {@link HookContext#useLoad}.
 */
public final class Loader<K, V> extends Family<K, Live<Async<V>>> {
    private static final long serialVersionUID = 1L;

    private final Task<K, V> task;
    private final @Nullable Duration staleAfter;
    private final Backoff backoff;
    private final List<Class<?>> types;

    /** The slow work. */
    @FunctionalInterface
    public interface Task<K, V> extends Serializable {

        /** Returns the value for a key, never null.  */
        V load(K key, Stores application) throws Exception;
    }

    private Loader(
            Scope scope,
            String name,
            Duration keptFor,
            Task<K, V> task,
            @Nullable Duration staleAfter,
            Backoff backoff,
            List<Class<?>> types) {
        super(scope, name, keptFor);
        this.task = requireNonNull(task, "task");
        this.staleAfter = staleAfter;
        this.backoff = backoff;
        this.types = types;
    }

    /** Defines a loader. Choose the application scope only for data that every user may see. */
    public static <K, V> Loader<K, V> of(Scope scope, String name, Task<K, V> task) {
        return new Loader<>(scope, name, Duration.ofMinutes(5), task, null, Backoff.NEVER, List.of());
    }

    /**
     * Sets how long an unused result is kept, and unless {@link #staleAfter} says otherwise, how long a result is fresh.
     * Keep the last loader in a chain.
     */
    public Loader<K, V> cacheFor(Duration fresh) {
        return new Loader<>(scope(), name(), positive(fresh, "cache time"), task, staleAfter, backoff, types);
    }

    /** Sets how long a result is fresh. With zero, each new asker has it loaded again, and sees the old one meanwhile. */
    public Loader<K, V> staleAfter(Duration fresh) {
        if (fresh.isNegative()) {
            throw new IllegalArgumentException(
                    "The stale time of '" + name() + "' cannot be negative, as " + fresh + " is.");
        }
        return new Loader<>(scope(), name(), expiry, task, fresh, backoff, types);
    }

    /** As {@link Load#retrying(int, Duration)}, for every key. */
    public Loader<K, V> retrying(int times, Duration firstPause) {
        return retrying(times, firstPause, failure -> true);
    }

    /** As {@link #retrying(int, Duration)}, for only some failures. */
    public Loader<K, V> retrying(int times, Duration firstPause, SerializablePredicate<? super Throwable> worthIt) {
        return new Loader<>(scope(), name(), expiry, task, staleAfter, new Backoff(times, firstPause, worthIt), types);
    }

    /** Invalidates every key whenever data of one of these types has {@linkplain Stores#changed changed}. */
    public Loader<K, V> refreshOn(Class<?>... changed) {
        List<Class<?>> all =
                Stream.concat(types.stream(), List.of(changed).stream()).toList();
        return new Loader<>(scope(), name(), expiry, task, staleAfter, backoff, all);
    }

    /**
     * Returns a plugin for a store, after whose {@linkplain State#action actions} of these names have succeeded every
     * cached key is invalidated. If the store's scope is wider than the loader's, that holds for all who share it.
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
        AsyncSlot<V> load = h.load(() -> task.load(key, stores), false);
        load.retryWith(backoff);
        load.cache(requireNonNullElse(staleAfter, expiry), () -> h.invalidations(name()) + h.changes(types));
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
                    AfterCommit.runNowAndAgain(() -> count.update(n -> n + 1));
                }
            });
        }
    }
}
