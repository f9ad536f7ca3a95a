package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.Component;
import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.Declaration;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.Recipe;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.scope.ProviderLookup;

/**
 * A named {@link Store} or {@link Hook}. It holds no state, so it belongs in a static field; an instance is made for
 * each scope on first use. One name has one definition in an application, and a second one is an error.
 *
 * @param <H> what its users get
 */
public abstract sealed class Definition<H extends Live<?>> implements Serializable permits Store, Hook {
    private static final long serialVersionUID = 1L;

    final Recipe<H> recipe;
    private final Scope scope;

    Definition(InstanceId id, Scope scope, Declaration origin) {
        if (scope == Scope.LOCAL) {
            throw new IllegalArgumentException(
                    "'" + id + "' cannot be defined in the local scope. For local state, use State.of(...).");
        }
        this.scope = scope;
        recipe = new Recipe<>(this, id, origin) {
            private static final long serialVersionUID = 1L;

            @Override
            protected ScopedInstance<H> start(Container container, InstanceId as) {
                return Definition.this.start(container, as);
            }
        };
    }

    /**
     * Returns the instance for the current UI, tab, session or application, creating it if need be. While a {@link
     * StoreProvider} builds its content, or inside a hook, it is the one of the nearest provider that has its own.
     *
     * @throws IllegalStateException if that scope is not current and locked (from other threads, see {@link Stores}), or
     *     if a provider in this UI has its own instance and the caller may be inside it (see {@link #use(Component)})
     */
    public final H use() {
        HookContext hook = Container.currentHook();
        return hook != null ? hook.use(this) : Stores.current().handle(ProviderLookup.ofCaller(recipe), this);
    }

    /**
     * Returns the instance of the nearest {@link StoreProvider} around a component that has its own, or else that of the
     * scope. If the component is not attached yet, attaching it under a different provider is an error.
     */
    public final H use(Component from) {
        return Stores.current().handle(ProviderLookup.of(from, recipe), this);
    }

    /** The name, which errors, logs, metrics and storage use. */
    public final String name() {
        return recipe.id.name();
    }

    /** Who shares an instance. */
    public final Scope scope() {
        return scope;
    }

    abstract ScopedInstance<H> start(Container container, InstanceId as);

    @Override
    public final String toString() {
        return recipe.toString();
    }
}
