package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.hook.Demand;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.scope.ProviderScope;

/** A running hook, joined to the sealed types through which applications see it. */
final class RunningHook<T extends @Nullable Object> extends HookInstance<T> implements Running {

    RunningHook(Hook<T> definition, Container container, InstanceId id) {
        super(definition.recipe, container, id);
    }

    @Override
    protected T call(boolean repeated, List<ScopedInstance<?>> using) {
        return new HookRun(this, repeated, using).apply(((Hook<T>) recipe.definition).body());
    }

    /** Only for a loader's member. */
    void invalidate() {
        ((AsyncSlot<?>) slots.getFirst()).invalidate();
    }

    @Override
    public void used(@Nullable UI ui) {
        // A derived value asks on each of its runs, and a load that it started would run it again.
        boolean repeated = SignalUse.isTracked() && isWatched();
        if (ui == null || !askIfNew(ui)) {
            ask(repeated ? Demand.AGAIN : Demand.AFRESH);
        }
        if (ui != null) {
            usedThroughHook(ui, new HashSet<>());
        }
    }

    /** Returns whether the page has not had this hook before. */
    boolean askIfNew(UI ui) {
        ProviderScope provider = container instanceof ProviderScope own ? own : StoreProvider.scopeOf(ui).own;
        boolean newPage = provider.host(id, () -> new HookHost(provider, this));
        if (newPage) {
            askForNewPage();
        }
        return newPage;
    }

    void askForNewPage() {
        askWithDependencies(this, new HashSet<>());
    }

    private static void askWithDependencies(ScopedInstance<?> instance, Set<ScopedInstance<?>> asked) {
        if (instance instanceof HookInstance<?> hook && asked.add(hook)) {
            hook.ask(Demand.NEW_PAGE);
            hook.dependencies().forEach(used -> askWithDependencies(used, asked));
        }
    }
}
