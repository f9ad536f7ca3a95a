package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.scope.ProviderScope;

/** A running hook, joined to the sealed types through which applications see it. */
final class RunningHook<T extends @Nullable Object> extends HookInstance<T> implements Running {
    /** The load of a loader's member. Each run sets it, the first of them before this is constructed. */
    transient volatile @Nullable AsyncSlot<?> cached;

    RunningHook(Hook<T> definition, Container container, InstanceId id) {
        super(definition.recipe, container, id);
    }

    @Override
    protected T call(boolean repeated, List<ScopedInstance<?>> using) {
        return new HookRun(this, repeated, using).apply(((Hook<T>) recipe.definition).body());
    }

    /** Loads again, if this is a loader's member. */
    void invalidate() {
        AsyncSlot<?> load = cached;
        if (load != null) {
            load.refresh();
        }
    }

    @Override
    public void used(@Nullable UI ui) {
        AsyncSlot<?> load = cached;
        // A loader's member is fresh for as long as an unused one is kept.
        if (load != null) {
            load.refreshAfter(requireNonNull(recipe.declaration.expiry));
        }
        if (ui != null) {
            ProviderScope provider = container instanceof ProviderScope own
                    ? own
                    : StoreProvider.scopeOf(ui).own();
            provider.host(id, () -> new HookHost(provider, this));
            usedThroughHook(ui, new HashSet<>());
        }
    }
}
