package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a running hook among the children of a {@link StoreProvider}. It renders nothing, and is there for tests
 * and tools to find. A tab, session or application hook lives beyond any UI, and has one in each UI that uses it.
 */
@Tag("flowstate-hook")
public final class HookHost extends Component {
    private static final long serialVersionUID = 1L;

    private final Id id;
    private final Stores stores;
    // Null for the application's, which must not be serialized with a UI.
    private final @Nullable Container container;

    HookHost(StoreProvider provider, HookInstance<?> hook) {
        id = hook.id();
        stores = hook.stores();
        container = hook.container() instanceof Application ? null : hook.container();
        getStyle().set("display", "none");
        hook.container().presence(id).subscribe(this, new Release(provider, id));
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
        Instance<?> hook = (container == null ? stores.application() : container).find(id);
        return hook == null ? 0 : hook.runs();
    }

    @Override
    public String toString() {
        return "HookHost[" + id + "]";
    }

    private static final class Release implements SerializableConsumer<@Nullable Long> {
        private static final long serialVersionUID = 1L;

        private final StoreProvider provider;
        private final Id id;

        Release(StoreProvider provider, Id id) {
            this.provider = provider;
            this.id = id;
        }

        @Override
        public void accept(@Nullable Long presence) {
            if (presence == null) {
                provider.release(id);
            }
        }
    }
}
