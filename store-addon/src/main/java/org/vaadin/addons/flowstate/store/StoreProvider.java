package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.RouterLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.BuildSite;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.Recipe;
import org.vaadin.addons.flowstate.store.internal.scope.Overlays;
import org.vaadin.addons.flowstate.store.internal.scope.ProviderLookup;
import org.vaadin.addons.flowstate.store.internal.scope.ProviderScope;
import org.vaadin.addons.flowstate.store.internal.scope.UiScope;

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

    private final List<SerializableSupplier<? extends Component>> content = new ArrayList<>(0);

    /**
     * Creates a provider that has nothing of its own yet.
     *
     * @throws IllegalStateException if no UI is current and locked
     */
    public StoreProvider() {
        this("contents");
        scopeOf(requireUi()).place(this);
    }

    private StoreProvider(String display) {
        getStyle().set("display", display);
    }

    /** The providers of a UI, begun with its own if need be. With the session locked. */
    static UiScope scopeOf(UI ui) {
        UiScope scope = UiScope.find(ui);
        return scope != null ? scope : UiScope.begin(ui, new StoreProvider("none"));
    }

    /** The current UI's own provider. What it is told to provide holds for the whole UI, which suits a test. */
    public static StoreProvider current() {
        return scopeOf(requireUi()).own.provider;
    }

    /**
     * Builds a component that is meant to go into {@code parent}, so that it sees the providers around that. A dialog goes on
     * seeing them when it is opened without a parent.
     */
    public static <C extends Component> C build(Component parent, Supplier<C> factory) {
        C built = BuildSite.at(parent, factory);
        Overlays.builtFor(built, parent);
        return built;
    }

    private static UI requireUi() {
        UI ui = SessionAccess.lockedUi();
        if (ui == null) {
            throw new IllegalStateException(
                    "A StoreProvider needs a current, locked UI. Create it in a request or in UI.access.");
        }
        return ui;
    }

    /** Gives the content an instance of its own of a store or hook. Call this before adding content. */
    public final StoreProvider provide(Definition<?> definition) {
        return provide(definition.recipe.id, definition.recipe);
    }

    /** As {@link #provide(Definition)}, with another initial value. */
    public final <T extends @Nullable Object> StoreProvider provide(Store<T> store, T initial) {
        return provide(store.startingAt(initial));
    }

    /** As {@link #provide(Definition)}, with another function: the same custom hook with other arguments, or a fake. */
    public final <T extends @Nullable Object> StoreProvider provide(
            Hook<T> hook, SerializableFunction<HookContext, T> body) {
        return provide(hook.running(body));
    }

    /** As {@link #provide(Definition)}, for every member of a family. */
    public final StoreProvider provide(Family<?, ?> family) {
        return provide(family.id, null);
    }

    private StoreProvider provide(InstanceId id, @Nullable Recipe<?> replacement) {
        if (!content.isEmpty() || container().find(id) != null) {
            throw new IllegalStateException("Cannot provide '" + id + "' now: content that may have used another"
                    + " instance is already built. Call provide(...) before add(...), and before the first use().");
        }
        container().provide(id, replacement);
        return this;
    }

    /** Builds content, which sees this provider from its constructor on, and adds it. */
    public final StoreProvider add(SerializableSupplier<? extends Component> factory) {
        if (container().isOfUi()) {
            throw new IllegalStateException("The UI's own provider shows nothing. Add content to a new StoreProvider.");
        }
        show(factory);
        content.add(factory);
        return this;
    }

    private void show(SerializableSupplier<? extends Component> factory) {
        Component built = BuildSite.at(this, factory::get);
        if (ProviderLookup.captures(factory, built)) {
            throw new IllegalArgumentException("This " + built.getClass().getSimpleName() + " was built outside its"
                    + " StoreProvider, so it cannot have seen it. Create it inside the factory that you pass to add.");
        }
        showRouterLayoutContent(built);
    }

    /** Puts the content before the hosts, so that it keeps its place among the children. */
    @Override
    public void showRouterLayoutContent(HasElement shown) {
        container().show(shown.getElement());
    }

    /** Lets the views of this navigation see the provider. An override must call this. */
    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        container().uiScope.enter(container(), event.getLayouts().contains(getClass()));
    }

    /** Starts afresh if the provider had ended. An override must call this first. */
    @Override
    protected void onAttach(AttachEvent event) {
        if (container().isOfUi()) {
            container().uiScope.attachedTo(event.getUI());
        } else if (container().isClosed()) {
            container().renew(scopeOf(event.getUI()));
            content.forEach(this::show);
        }
    }

    /** Ends the provider's instances, unless this is half of a move. An override must call this. */
    @Override
    protected void onDetach(DetachEvent event) {
        container().endUnlessAttached();
    }

    private ProviderScope container() {
        return ProviderScope.of(this);
    }
}
