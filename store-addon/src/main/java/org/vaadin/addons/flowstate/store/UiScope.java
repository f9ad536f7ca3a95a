package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationListener;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterListener;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.State;

/**
 * The providers of one UI: its own, which holds the UI's stores and hooks, and those placed in its layouts.
 *
 * <p>The UI's own provider is a child of the UI. When a view is preserved on refresh Vaadin moves such children to the
 * new UI, and the scope goes along, so the view's links stay good.
 */
final class UiScope implements ComponentEventListener<DetachEvent>, BeforeEnterListener, AfterNavigationListener {
    private static final long serialVersionUID = 1L;

    private final VaadinSession session;
    private final StoreProvider provider;
    private final List<StoreProvider> placed = new ArrayList<>(0);
    private final List<Registration> listeners = new ArrayList<>(3);
    private @Nullable State<Integer> placements;
    private UI ui;
    private boolean uiDetached;

    /** During a navigation: the providers that it has created or entered so far. */
    private transient @Nullable List<StoreProvider> entered;

    private UiScope(UI ui) {
        this.ui = ui;
        session = ui.getSession();
        provider = new StoreProvider(this);
    }

    static @Nullable UiScope find(UI ui) {
        return ComponentUtil.getData(ui, UiScope.class);
    }

    /** With the session locked. */
    static UiScope of(UI ui) {
        UiScope scope = find(ui);
        if (scope == null) {
            scope = new UiScope(ui);
            SessionScope.of(scope.session).uis.add(scope);
            scope.settleIn(ui);
            ui.getElement().appendChild(scope.provider.getElement());
        }
        return scope;
    }

    /** Vaadin detaches and attaches everything when it resynchronizes with the browser. */
    static boolean isResynchronizing(UI ui) {
        return ui.getInternals().getStateTree().isPreparingForResync();
    }

    private void settleIn(UI target) {
        listeners.forEach(Registration::remove);
        listeners.clear();
        ui = target;
        uiDetached = false;
        ComponentUtil.setData(target, UiScope.class, this);
        listeners.add(target.addDetachListener(this));
        listeners.add(target.addBeforeEnterListener(this));
        listeners.add(target.addAfterNavigationListener(this));
    }

    /** Its own provider was attached to a UI. */
    void attachedTo(UI target) {
        if (!target.equals(ui)) {
            settleIn(target);
        }
    }

    /** Its own provider was detached: with the UI, to be moved, or by a {@code removeAll}. */
    void check() {
        if (provider.container().isClosed()) {
            return;
        }
        if (ui.getSession() == null || (uiDetached && !showsPreservedView())) {
            end();
        } else if (!provider.isAttached()) {
            ui.getElement().appendChild(provider.getElement());
        }
    }

    private boolean showsPreservedView() {
        return ui.getInternals().getActiveRouterTargetsChain().stream()
                .anyMatch(target -> target.getClass().isAnnotationPresent(PreserveOnRefresh.class));
    }

    @Override
    public void onComponentEvent(DetachEvent event) {
        if (!isResynchronizing(ui)) {
            uiDetached = true;
            provider.container().worker().execute(this::check);
        }
    }

    void end() {
        List.copyOf(placed).reversed().forEach(StoreProvider::dispose);
        provider.container().close();
        SessionScope.of(session).uis.remove(this);
    }

    void add(StoreProvider other) {
        placed.add(other);
        if (entered != null) {
            entered.add(other);
        }
        placementsChanged();
    }

    void remove(StoreProvider other) {
        placed.remove(other);
        placementsChanged();
    }

    private void placementsChanged() {
        if (placements != null) {
            placements.update(n -> n + 1);
        }
    }

    /** Every container that this UI can reach. Tracks. */
    List<Container> reachable() {
        if (placements == null) {
            placements = State.of(0);
        }
        placements.get();
        List<Container> all = new ArrayList<>();
        placed.reversed().forEach(other -> all.add(other.container()));
        for (Container at = provider.container(); at != null; at = at.wider()) {
            all.add(at);
        }
        return all;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        entered = new ArrayList<>();
        // A navigation that fails or is called off has no last event.
        provider.container().worker().execute(() -> entered = null);
    }

    void enter(StoreProvider other) {
        if (entered == null) {
            // The scope began during this navigation, too late to hear of its start.
            entered = new ArrayList<>(placed);
            provider.container().worker().execute(() -> entered = null);
        }
        entered.remove(other);
        entered.add(other);
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        entered = null;
    }

    /** The innermost provider that the views now being created will be shown in. */
    @Nullable
    StoreProvider layoutBeingEntered() {
        return entered == null
                ? null
                : entered.reversed().stream()
                        .filter(StoreProvider::isLayout)
                        .findFirst()
                        .orElse(null);
    }

    /** The placed providers that code of unknown whereabouts may be inside: during a navigation, not those it leaves. */
    List<StoreProvider> candidates() {
        return entered == null
                ? placed()
                : placed.stream().filter(entered::contains).toList();
    }

    List<StoreProvider> placed() {
        return List.copyOf(placed);
    }

    StoreProvider provider() {
        return provider;
    }

    VaadinSession session() {
        return session;
    }

    UI ui() {
        return ui;
    }
}
