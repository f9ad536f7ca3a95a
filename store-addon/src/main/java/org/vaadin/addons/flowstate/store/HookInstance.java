package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.Home;
import org.vaadin.addons.flowstate.state.internal.Job;
import org.vaadin.addons.flowstate.state.internal.Lifecycle;

/** A running hook: its function, what that keeps between runs, and what it uses. */
final class HookInstance<T extends @Nullable Object> extends Instance<Live<T>> implements Job<T> {
    private static final long serialVersionUID = 1L;

    private final Container container;
    private final Id id;
    private final StoreInstance<Object> store;
    private final List<Slot> slots = new ArrayList<>(2);
    private final List<StoreInstance<?>> states = new ArrayList<>(2);
    private final Home home;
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
        home = container.home(definition, id, Duration.ZERO);
        store = Lifecycle.ENGINE.<Object>create(home, "", List.of());
        value = Lifecycle.ENGINE.keep(container.worker(), store, this);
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
        Lifecycle.ENGINE.destroy(store);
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
        } catch (Exception e) {
            Lifecycle.ENGINE.report(worker(), e);
        }
    }

    void inContext(Runnable code) {
        container.inContext(() -> {
            code.run();
            return true;
        });
    }

    <S extends @Nullable Object> State<S> newState(S initial) {
        StoreInstance<S> state = Lifecycle.ENGINE.<S>create(part(states.size()), initial, List.of());
        states.add(state);
        return state.state();
    }

    /** Names one of this hook's states or slots. */
    HookPart part(int index) {
        return new HookPart(home, stores(), id, index);
    }

    StoreInstance<?> state(int index) {
        return states.get(index);
    }

    List<Slot> slots() {
        return slots;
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
