package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.scope.ProviderScope;

/**
 * Stands for a running hook among the children of a {@link StoreProvider}. It renders nothing, and is there for tests
 * and tools to find. A tab, session or application hook lives beyond any UI, and has one in each UI that uses it.
 */
@Tag("flowstate-hook")
public final class HookHost extends Component {
    private static final long serialVersionUID = 1L;

    private final InstanceId id;
    private final Stores stores;
    // Null for the application's, which must not be serialized with a UI.
    private final @Nullable Container container;

    private int page = -1;

    HookHost(ProviderScope provider, HookInstance<?> hook) {
        id = hook.id;
        stores = hook.container.stores;
        container = hook.container instanceof ApplicationScope ? null : hook.container;
        getStyle().set("display", "none");
        hook.container.presence(id).subscribe(this, presence -> {
            if (presence == null) {
                provider.release(id);
            }
        });
    }

    /** The name in the hook's definition. */
    public String name() {
        return id.name();
    }

    /** The key, if the hook is a member of a family. */
    public Optional<Object> key() {
        return Optional.ofNullable(id.key());
    }

    /** How often the hook's function has run; zero once the hook has ended. */
    public int runs() {
        ScopedInstance<?> hook = find();
        return hook == null ? 0 : hook.runs();
    }

    private @Nullable ScopedInstance<?> find() {
        return (container == null ? stores.application() : container).find(id);
    }

    // A view that is preserved on refresh asks for nothing anew, and would go on showing a failure.
    @Override
    protected void onAttach(AttachEvent event) {
        int before = page;
        page = event.getUI().getUIId();
        if (before >= 0 && before != page) {
            PageTree.beforeResponse(this, () -> {
                if (find() instanceof RunningHook<?> hook && hook.isWatched()) {
                    hook.askForNewPage();
                }
            });
        }
    }

    @Override
    public String toString() {
        return "HookHost[" + id + "]";
    }
}
