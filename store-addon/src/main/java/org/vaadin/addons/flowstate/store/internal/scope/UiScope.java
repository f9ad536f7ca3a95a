package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.ComponentEventListener;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationListener;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterListener;
import com.vaadin.flow.server.VaadinSession;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.store.internal.container.Container;

/**
 * The providers of one UI: its own, which holds the UI's stores and hooks, and those placed in its layouts.
 *
 * <p>The UI's own provider is a child of the UI. When a view is preserved on refresh Vaadin moves such children to the
 * new UI, and the scope goes along, so the view's links stay good.
 */
public final class UiScope
        implements ComponentEventListener<DetachEvent>, BeforeEnterListener, AfterNavigationListener {
    final VaadinSession session;
    public final ProviderScope own;
    private final List<ProviderScope> placed = new ArrayList<>(0);
    private final Registrations listeners = new Registrations();
    private @Nullable State<Integer> placements;
    private UI ui;
    private boolean uiDetached;

    /** During a navigation: the providers that it has created or entered so far. */
    private transient @Nullable List<ProviderScope> entered;

    private UiScope(UI ui, StoreProvider provider) {
        this.ui = ui;
        session = ui.getSession();
        own = new ProviderScope(provider, this, null);
    }

    public static @Nullable UiScope find(UI ui) {
        return ComponentUtil.getData(ui, UiScope.class);
    }

    /** With the session locked. */
    public static UiScope begin(UI ui, StoreProvider provider) {
        UiScope scope = new UiScope(ui, provider);
        SessionScope.of(scope.session).uis.add(scope);
        scope.settleIn(ui);
        ui.getElement().appendChild(provider.getElement());
        return scope;
    }

    private void settleIn(UI target) {
        listeners.remove();

        ui = target;
        uiDetached = false;
        ComponentUtil.setData(target, UiScope.class, this);
        listeners.add(target.addDetachListener(this));
        listeners.add(target.addBeforeEnterListener(this));
        listeners.add(target.addAfterNavigationListener(this));
    }

    /** Its own provider was attached to a UI. */
    public void attachedTo(UI target) {
        if (!target.equals(ui)) {
            settleIn(target);
        }
    }

    /** Its own provider was detached: with the UI, to be moved, or by a {@code removeAll}. */
    void check() {
        if (own.isClosed()) {
            return;
        }
        if (ui.getSession() == null || (uiDetached && !PageTree.showsPreservedView(ui))) {
            end();
        } else if (!own.provider.isAttached()) {
            ui.getElement().appendChild(own.provider.getElement());
        }
    }

    @Override
    public void onComponentEvent(DetachEvent event) {
        if (!PageTree.isResynchronizing(ui)) {
            uiDetached = true;
            own.worker.execute(this::check);
        }
    }

    void end() {
        List.copyOf(placed).reversed().forEach(ProviderScope::dispose);
        own.close();
        SessionScope.of(session).uis.remove(this);
    }

    /** Gives a new provider its container. */
    public void place(StoreProvider provider) {
        ProviderScope around = ProviderLookup.beingBuilt(this);
        add(new ProviderScope(provider, this, around == null ? null : around.provider));
        // Not sooner, since an overlay is attached only as the response is written.
        PageTree.beforeResponse(ui, () -> ProviderScope.of(provider).endUnlessAttached());
    }

    void add(ProviderScope other) {
        placed.add(other);
        if (entered != null) {
            entered.add(other);
        }
        placementsChanged();
    }

    void remove(ProviderScope other) {
        placed.remove(other);
        placementsChanged();
    }

    private void placementsChanged() {
        if (placements != null) {
            placements.update(n -> n + 1);
        }
    }

    /** Every container that this UI can reach. Tracks. */
    public List<Container> reachable() {
        if (placements == null) {
            placements = State.of(0);
        }
        placements.get();
        List<Container> all = new ArrayList<>(placed.reversed());
        for (Container at = own; at != null; at = at.wider()) {
            all.add(at);
        }
        return all;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        entered = new ArrayList<>();
        // A navigation that fails or is called off has no last event.
        own.worker.execute(() -> entered = null);
    }

    public void enter(ProviderScope other, boolean asLayout) {
        other.layout = asLayout;
        if (entered == null) {
            // The scope began during this navigation, too late to hear of its start.
            entered = new ArrayList<>(placed);
            own.worker.execute(() -> entered = null);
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
    ProviderScope layoutBeingEntered() {
        return entered == null
                ? null
                : entered.reversed().stream()
                        .filter(other -> other.layout)
                        .findFirst()
                        .orElse(null);
    }

    /** The placed providers that code of unknown whereabouts may be inside: during a navigation, not those it leaves. */
    List<ProviderScope> candidates() {
        return entered == null
                ? placed()
                : placed.stream().filter(entered::contains).toList();
    }

    List<ProviderScope> placed() {
        return List.copyOf(placed);
    }

    UI ui() {
        return ui;
    }
}
