package org.vaadin.addons.flowstate.store;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Action;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Counts a store's actions against a loader, whose members depend on that count. */
final class Invalidation<T extends @Nullable Object> implements Extension<T> {
    private static final long serialVersionUID = 1L;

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
