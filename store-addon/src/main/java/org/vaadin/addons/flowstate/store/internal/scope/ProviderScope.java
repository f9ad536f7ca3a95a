package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.Element;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.HookHost;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.Recipe;
import org.vaadin.addons.flowstate.store.internal.container.UserContainer;

/**
 * The container of a provider: what it was told to provide, and for a UI's own provider all that has the UI scope. A
 * provider that has ended gets a new one when it is attached again.
 */
public final class ProviderScope extends UserContainer {
    public final StoreProvider provider;
    public final UiScope uiScope;
    private final @Nullable StoreProvider builtIn;
    // A family has an id without a key, and no replacement.
    private final Map<InstanceId, @Nullable Recipe<?>> provided = new HashMap<>(0);
    private final Map<InstanceId, HookHost> hosts = new HashMap<>(2);

    /** Whether the provider is a router layout of the last navigation that entered it. */
    boolean layout;

    ProviderScope(StoreProvider provider, UiScope uiScope, @Nullable StoreProvider builtIn) {
        super(Scope.UI, uiScope.session);
        this.provider = provider;
        this.uiScope = uiScope;
        this.builtIn = builtIn;
        ComponentUtil.setData(provider, ProviderScope.class, this);
    }

    public static ProviderScope of(StoreProvider provider) {
        return ComponentUtil.getData(provider, ProviderScope.class);
    }

    /** Gives the provider of this ended container a new one, which provides the same. */
    public void renew(UiScope target) {
        ProviderScope fresh = new ProviderScope(provider, target, builtIn);
        fresh.provided.putAll(provided);
        fresh.layout = layout;
        target.add(fresh);
    }

    public boolean isOfUi() {
        return equals(uiScope.own);
    }

    public void provide(InstanceId id, @Nullable Recipe<?> replacement) {
        provided.put(id, replacement);
    }

    public boolean provides(InstanceId id) {
        return !provided.isEmpty() && (provided.containsKey(id) || provided.containsKey(id.family()));
    }

    /** The placed provider around this one: by the component tree, or until it is attached by where it was built. */
    @Nullable
    ProviderScope outer() {
        StoreProvider ancestor = provider.findAncestor(StoreProvider.class);
        StoreProvider outer = ancestor != null || provider.isAttached() ? ancestor : builtIn;
        return outer == null ? null : of(outer);
    }

    boolean isInside(ProviderScope other) {
        ProviderScope outer = outer();
        return provider.equals(other.provider) || (outer != null && outer.isInside(other));
    }

    /** Puts the content before the hosts, so that it keeps its place among the children. */
    public void show(Element content) {
        provider.getElement().insertChild(provider.getElement().getChildCount() - hosts.size(), content);
    }

    /** Shows a hook among the provider's children for as long as it runs. Returns whether it is new here. */
    public boolean host(InstanceId id, Supplier<HookHost> create) {
        boolean absent = !hosts.containsKey(id) && !isClosed();
        if (absent) {
            HookHost host = create.get();
            hosts.put(id, host);
            provider.getElement().appendChild(host.getElement());
        }
        return absent;
    }

    public void release(InstanceId id) {
        HookHost host = hosts.remove(id);
        if (host != null) {
            host.getElement().removeFromParent();
        }
    }

    // A move is a detach and an attach, so the decision waits for the end of the request.
    public void endUnlessAttached() {
        worker.execute(() -> {
            if (isOfUi()) {
                uiScope.check();
            } else if (!provider.isAttached()) {
                dispose();
            }
        });
    }

    void dispose() {
        if (!isClosed()) {
            uiScope.placed().stream()
                    .filter(other -> !equals(other) && other.isInside(this))
                    .forEach(ProviderScope::dispose);
            close();
            uiScope.remove(this);
            hosts.clear();
            provider.getElement().removeAllChildren();
        }
    }

    @Override
    public boolean isScopeOf(Recipe<?> recipe) {
        return isOfUi() && super.isScopeOf(recipe);
    }

    @Override
    public UI ui() {
        return uiScope.ui();
    }

    @Override
    @SuppressWarnings("unchecked")
    public // A replacement is made from the definition with the same id.
    <H extends Live<?>> @Nullable Recipe<H> resolve(Recipe<H> recipe) {
        if (provides(recipe.id)) {
            Recipe<?> replacement = provided.get(recipe.id);
            return replacement == null ? recipe : (Recipe<H>) replacement;
        }
        return isOfUi() ? super.resolve(recipe) : null;
    }

    @Override
    public Container wider() {
        return isOfUi() ? TabScope.of(ui()) : Objects.requireNonNullElse(outer(), uiScope.own);
    }

    @Override
    public long changes(List<Class<?>> types) {
        return SessionScope.of(session).changes(types);
    }

    // A tab's scope costs a script and a cookie, so it is not begun just to be passed through.
    @Override
    public Container next(Recipe<?> wanted) {
        return isOfUi() && wanted.definition.scope() != Scope.TAB ? SessionScope.of(session) : wider();
    }
}
