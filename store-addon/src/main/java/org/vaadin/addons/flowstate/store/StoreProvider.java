package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.internal.ExecutionContext;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.RouterLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hosts hooks, and gives its content instances of its own of chosen stores and hooks. It takes no part in the layout.
 * Each UI gets one by itself; place more where a part of the page needs its own state.
 *
 * <pre>{@code
 * layout.add(new StoreProvider().provide(COUNT, 3).provide(COUNTER).add(CounterPanel::new));
 * }</pre>
 *
 * <p>Providers nest, and the nearest that has its own instance wins. A subclass can be a router layout, whose views are
 * then its content. One that is not attached at the end of a request ends its instances and drops its content; when it
 * is attached later, it builds both anew.
 */
@Tag("flowstate-provider")
public class StoreProvider extends Component implements RouterLayout, BeforeEnterObserver {
    private static final long serialVersionUID = 1L;

    private final boolean ofUi;
    private final @Nullable StoreProvider builtIn;
    private final List<SerializableSupplier<? extends Component>> content = new ArrayList<>(0);
    private final Provisions provisions = new Provisions();
    private final Map<Id, HookHost> hosts = new HashMap<>(2);
    private UiScope scope;
    private ProviderScope container;
    private boolean layout;

    /**
     * Creates a provider that has nothing of its own yet.
     *
     * @throws IllegalStateException if no UI is current and locked
     */
    public StoreProvider() {
        this(UiScope.of(requireUi()), false);
        scope.add(this);
        // Not sooner, since an overlay is attached only as the response is written.
        scope.ui().beforeClientResponse(scope.ui(), new FirstResponse(this));
    }

    StoreProvider(UiScope scope) {
        this(scope, true);
    }

    private StoreProvider(UiScope scope, boolean ofUi) {
        this.scope = scope;
        this.ofUi = ofUi;
        builtIn = ofUi ? null : Placement.beingBuilt(scope);
        container = new ProviderScope(this, scope.session());
        getStyle().set("display", ofUi ? "none" : "contents");
    }

    /** The current UI's own provider. What it is told to provide holds for the whole UI, which suits a test. */
    public static StoreProvider current() {
        return UiScope.of(requireUi()).provider();
    }

    /** Builds a component that is meant to go into {@code parent}, so that it sees the providers around that. */
    public static <C extends Component> C build(Component parent, Supplier<C> factory) {
        return Placement.at(parent, factory);
    }

    private static UI requireUi() {
        UI ui = Stores.lockedUi();
        if (ui == null) {
            throw new IllegalStateException(
                    "A StoreProvider needs a current, locked UI. Create it in a request or in UI.access.");
        }
        return ui;
    }

    /** Gives the content an instance of its own of a store or hook. Call this before adding content. */
    public final StoreProvider provide(Definition<?> definition) {
        return provide(definition.id(), definition);
    }

    /** As {@link #provide(Definition)}, with another initial value. */
    public final <T extends @Nullable Object> StoreProvider provide(Store<T> store, T initial) {
        return provide(store.id(), store.startingAt(initial));
    }

    /** As {@link #provide(Definition)}, with another function: the same custom hook with other arguments, or a fake. */
    public final <T extends @Nullable Object> StoreProvider provide(
            Hook<T> hook, SerializableFunction<HookContext, T> body) {
        return provide(hook.id(), hook.running(body));
    }

    /** As {@link #provide(Definition)}, for every member of a family. */
    public final StoreProvider provide(Family<?, ?> family) {
        return provide(family.id(), null);
    }

    private StoreProvider provide(Id id, @Nullable Definition<?> replacement) {
        if (!content.isEmpty() || container.find(id) != null) {
            throw new IllegalStateException("Cannot provide '" + id + "' now: content that may have used another"
                    + " instance is already built. Call provide(...) before add(...), and before the first use().");
        }
        provisions.put(id, replacement);
        return this;
    }

    /** Builds content, which sees this provider from its constructor on, and adds it. */
    public final StoreProvider add(SerializableSupplier<? extends Component> factory) {
        if (ofUi) {
            throw new IllegalStateException("The UI's own provider shows nothing. Add content to a new StoreProvider.");
        }
        show(factory);
        content.add(factory);
        return this;
    }

    private void show(SerializableSupplier<? extends Component> factory) {
        Component built = Placement.at(this, factory::get);
        if (Provisions.captures(factory, built)) {
            throw new IllegalArgumentException("This " + built.getClass().getSimpleName() + " was built outside its"
                    + " StoreProvider, so it cannot have seen it. Create it inside the factory that you pass to add.");
        }
        showRouterLayoutContent(built);
    }

    /** Puts the content before the hosts, so that it keeps its place among the children. */
    @Override
    public void showRouterLayoutContent(HasElement shown) {
        getElement().insertChild(getElement().getChildCount() - hosts.size(), shown.getElement());
    }

    /** Lets the views of this navigation see the provider. An override must call this. */
    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        layout = event.getLayouts().contains(getClass());
        scope.enter(this);
    }

    /** Starts afresh if the provider had ended. An override must call this first. */
    @Override
    protected void onAttach(AttachEvent event) {
        if (ofUi) {
            scope.attachedTo(event.getUI());
        } else if (container.isClosed()) {
            scope = UiScope.of(event.getUI());
            scope.add(this);
            container = new ProviderScope(this, scope.session());
            content.forEach(this::show);
        }
    }

    /** Ends the provider's instances, unless this is half of a move. An override must call this. */
    @Override
    protected void onDetach(DetachEvent event) {
        endUnlessAttached();
    }

    private static final class FirstResponse implements SerializableConsumer<ExecutionContext> {
        private static final long serialVersionUID = 1L;

        private final StoreProvider provider;

        FirstResponse(StoreProvider provider) {
            this.provider = provider;
        }

        @Override
        public void accept(ExecutionContext context) {
            provider.endUnlessAttached();
        }
    }

    // A move is a detach and an attach, so the decision waits for the end of the request.
    private void endUnlessAttached() {
        container.worker().execute(() -> {
            if (ofUi) {
                scope.check();
            } else if (!isAttached()) {
                dispose();
            }
        });
    }

    final void dispose() {
        if (!container.isClosed()) {
            scope.placed().stream()
                    .filter(other -> !equals(other) && other.isInside(this))
                    .forEach(StoreProvider::dispose);
            container.close();
            scope.remove(this);
            hosts.clear();
            getElement().removeAllChildren();
        }
    }

    /** Shows a hook among this provider's children for as long as it runs. */
    final void host(HookInstance<?> hook) {
        if (!hosts.containsKey(hook.id()) && !container.isClosed()) {
            HookHost host = new HookHost(this, hook);
            hosts.put(hook.id(), host);
            getElement().appendChild(host.getElement());
        }
    }

    final void release(Id id) {
        HookHost host = hosts.remove(id);
        if (host != null) {
            host.getElement().removeFromParent();
        }
    }

    final boolean provides(Id id) {
        return provisions.covers(id);
    }

    final Provisions provisions() {
        return provisions;
    }

    /** The placed provider around this one: by the component tree, or until it is attached by where it was built. */
    final @Nullable StoreProvider outer() {
        StoreProvider ancestor = findAncestor(StoreProvider.class);
        return ancestor != null || isAttached() ? ancestor : builtIn;
    }

    final boolean isInside(StoreProvider other) {
        StoreProvider outer = outer();
        return equals(other) || (outer != null && outer.isInside(other));
    }

    final boolean isOfUi() {
        return ofUi;
    }

    final boolean isLayout() {
        return layout;
    }

    final UiScope scope() {
        return scope;
    }

    final Container container() {
        return container;
    }
}
