package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/** A running hook: its function, what that keeps between runs, and what it uses. */
final class HookInstance<T extends @Nullable Object> extends Instance<Live<T>> implements Worker.Job<T> {
    private static final long serialVersionUID = 1L;

    private final Container container;
    private final Id id;
    private final StoreInstance<Object> store;
    private final List<Slot> slots = new ArrayList<>(2);
    private final Live<T> value;
    private boolean complete;
    private volatile int runs;
    // Found again by the next run, and an application's instances must not be written into a session.
    private transient volatile @Nullable List<Instance<?>> used;
    private transient volatile @Nullable Cached cached;

    /** A loader's member is reloaded when it is asked for and is no longer fresh. */
    record Cached(AsyncSlot<?> load, Duration freshFor) {}

    /** Only where the container's worker runs. */
    HookInstance(Hook<T> definition, Container container, Id id) {
        super(definition);
        this.container = container;
        this.id = id;
        store = StoreInstance.<Object>create(container.home(definition, id, Duration.ZERO), "", List.of());
        value = container.worker().keep(store, this);
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the hook's own place writes it.
    public T run() {
        runs++;
        HookRun run = new HookRun(this, slots, complete);
        T result = container.inContext(() -> run.apply(((Hook<T>) definition).body()));
        complete = true;
        used = run.used();
        return result;
    }

    @Override
    public void settle() {
        for (Slot slot : slots) {
            if (!store.isDestroyed()) {
                guarded(slot::settle);
            }
        }
    }

    @Override
    void end() {
        store.destroy();
        Runnable cleanups = () -> slots.reversed().forEach(slot -> guarded(slot::dispose));
        if (worker().isCurrent()) {
            cleanups.run();
        } else {
            worker().execute(cleanups);
        }
    }

    private void guarded(Runnable step) {
        try {
            inContext(step);
        } catch (RuntimeException e) {
            worker().report(e);
        }
    }

    void inContext(Runnable code) {
        container.inContext(() -> {
            code.run();
            return true;
        });
    }

    <S extends @Nullable Object> State<S> newState(S initial) {
        return StoreInstance.<S>create(new StateHome(id.name(), store.session().orElse(null)), initial, List.of())
                .state();
    }

    private static final class StateHome implements StoreInstance.Home {
        private static final long serialVersionUID = 1L;

        private final String name;
        private final @Nullable VaadinSession session;

        StateHome(String name, @Nullable VaadinSession session) {
            this.name = name;
            this.session = session;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Scope scope() {
            return Scope.LOCAL;
        }

        @Override
        public Optional<VaadinSession> session() {
            return Optional.ofNullable(session);
        }
    }

    void cache(Cached load) {
        cached = load;
    }

    /** Loads again, if this is a loader's member. */
    void invalidate() {
        Cached load = cached;
        if (load != null) {
            load.load().refresh();
        }
    }

    @Override
    void used(@Nullable UI ui) {
        Cached load = cached;
        if (load != null) {
            load.load().refreshAfter(load.freshFor());
        }
        if (ui != null) {
            container.providerFor(ui).host(this);
            usedThroughHook(ui, new HashSet<>());
        }
    }

    @Override
    void usedThroughHook(UI ui, Set<Instance<?>> told) {
        for (Instance<?> dependency : dependencies()) {
            if (told.add(dependency)) {
                dependency.usedThroughHook(ui, told);
            }
        }
    }

    @Override
    boolean uses(Instance<?> other) {
        return dependencies().contains(other);
    }

    List<Instance<?>> dependencies() {
        List<Instance<?>> known = used;
        return known == null ? List.of() : known;
    }

    @Override
    public Live<T> value() {
        return value;
    }

    @Override
    public StoreInstance<?> store() {
        return store;
    }

    @Override
    public boolean isHook() {
        return true;
    }

    @Override
    public int runs() {
        return runs;
    }

    Id id() {
        return id;
    }

    Container container() {
        return container;
    }

    Worker worker() {
        return container.worker();
    }

    Stores stores() {
        return container.stores();
    }
}
