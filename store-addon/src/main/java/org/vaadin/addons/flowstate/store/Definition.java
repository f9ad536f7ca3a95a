package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.Component;
import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;

/**
 * A named {@link Store} or {@link Hook}. It holds no state, so it belongs in a static field; an instance is made for
 * each scope on first use. One name has one definition in an application, and a second one is an error.
 *
 * @param <H> what its users get
 */
public abstract sealed class Definition<H extends Live<?>> implements Serializable permits Store, Hook {
    private static final long serialVersionUID = 1L;

    private final Id id;
    private final Scope scope;
    private final Origin origin;

    Definition(Id id, Scope scope, Origin origin) {
        if (scope == Scope.LOCAL) {
            throw new IllegalArgumentException(
                    "'" + id + "' cannot be defined in the local scope. For local state, use State.of(...).");
        }
        this.id = id;
        this.scope = scope;
        this.origin = origin;
    }

    /**
     * Returns the instance for the current UI, tab, session or application, creating it if need be. While a {@link
     * StoreProvider} builds its content, or inside a hook, it is the one of the nearest provider that has its own.
     *
     * @throws IllegalStateException if that scope is not current and locked (from other threads, see {@link Stores}), or
     *     if a provider in this UI has its own instance and the caller may be inside it (see {@link #use(Component)})
     */
    public final H use() {
        HookRun hook = HookRun.current();
        return hook != null ? hook.use(this) : Stores.current().handle(Placement.ofCaller(this), this);
    }

    /**
     * Returns the instance of the nearest {@link StoreProvider} around a component that has its own, or else that of the
     * scope. If the component is not attached yet, attaching it under a different provider is an error.
     */
    public final H use(Component from) {
        return Stores.current().handle(Placement.of(from, this), this);
    }

    /** The name, which errors, logs, metrics and storage use. */
    public final String name() {
        return id.name();
    }

    /** Who shares an instance. */
    public final Scope scope() {
        return scope;
    }

    final Id id() {
        return id;
    }

    final Origin origin() {
        return origin;
    }

    /** Starts an instance in a container, under an id that is another definition's if this one replaces it. */
    abstract Instance<H> start(Container container, Id as);

    abstract String kind();

    @Override
    public final String toString() {
        return kind() + " '" + id + "'";
    }
}
