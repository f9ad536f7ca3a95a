package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableSupplier;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.Declaration;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.container.StoreOptions;

/**
 * The definition of state that a scope shares.
 *
 * <pre>{@code
 * static final Store<Board> BOARD = Store.application("board", () -> new Board("Launch", List.of()));
 *
 * State<Board> board = BOARD.use();
 * }</pre>
 *
 * <p>To serialize sessions, the values of UI, tab and session stores must be {@link Serializable}.
 */
public final class Store<T extends @Nullable Object> extends Definition<State<T>> {
    private static final long serialVersionUID = 1L;

    final SerializableSupplier<T> initial;
    private final StoreOptions<T> options;

    Store(InstanceId id, Scope scope, Declaration origin, SerializableSupplier<T> initial, StoreOptions<T> options) {
        super(id, scope, origin);
        this.initial = requireNonNull(initial, "initial");
        this.options = options;
    }

    /** Defines a store with one instance for each {@linkplain Scope#UI UI}. */
    public static <T extends @Nullable Object> Store<T> ui(String name, SerializableSupplier<T> initial) {
        return of(Scope.UI, name, initial);
    }

    /** Defines a store with one instance for each {@linkplain Scope#TAB browser tab}. */
    public static <T extends @Nullable Object> Store<T> tab(String name, SerializableSupplier<T> initial) {
        return of(Scope.TAB, name, initial);
    }

    /** Defines a store with one instance for each session. */
    public static <T extends @Nullable Object> Store<T> session(String name, SerializableSupplier<T> initial) {
        return of(Scope.SESSION, name, initial);
    }

    /** Defines a store with one instance for everyone. No UI or session is current while it is created. */
    public static <T extends @Nullable Object> Store<T> application(String name, SerializableSupplier<T> initial) {
        return of(Scope.APPLICATION, name, initial);
    }

    private static <T extends @Nullable Object> Store<T> of(Scope scope, String name, SerializableSupplier<T> initial) {
        return new Store<>(new InstanceId(name, null), scope, new Declaration(), initial, StoreOptions.<T>none());
    }

    /** Defines a store for each key, such as one for each document. */
    public static <K, T extends @Nullable Object> StoreFamily<K, T> family(
            Scope scope, String name, SerializableFunction<K, T> initial) {
        return new StoreFamily<>(scope, name, Family.DEFAULT_EXPIRY, initial, StoreOptions.<T>none());
    }

    /** Returns a definition like this one, with one more plugin after the others. Keep and use only the last one. */
    public Store<T> with(Plugin<T> plugin) {
        return new Store<>(recipe.id, scope(), new Declaration(), initial, options.with(plugin));
    }

    /**
     * Returns a definition like this one, whose changes cause at most so many pushes a second in each UI. The last value
     * always arrives, and a UI's own writes are not held back.
     */
    public Store<T> maxPushesPerSecond(int pushes) {
        return new Store<>(recipe.id, scope(), new Declaration(), initial, options.capped(name(), pushes));
    }

    /**
     * Returns a definition whose users get commands and queries of your own in place of the writable state. The function
     * runs on every use, so what it returns should keep nothing but links.
     */
    public <F> Facade<F> expose(SerializableFunction<State<T>, F> api) {
        return new Facade<>(this, api);
    }

    Store<T> startingAt(T value) {
        return new Store<>(recipe.id, scope(), recipe.declaration, () -> value, options);
    }

    @Override
    @SuppressWarnings("unchecked") // A plugin for every store handles any value.
    ScopedInstance<State<T>> start(Container container, InstanceId as) {
        List<Plugin<T>> plugins = new ArrayList<>(options.plugins());
        container.application().plugins().forEach(plugin -> plugins.add((Plugin<T>) (Plugin<?>) plugin));
        StoreInstance<T> store =
                Engine.launch(container.home(recipe, as, options.pushInterval()), initial.get(), plugins);
        return new RunningStore<>(this, store);
    }
}
