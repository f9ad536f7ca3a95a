package org.vaadin.addons.flowstate.store.internal.hook;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.job.Job;
import org.vaadin.addons.flowstate.state.internal.job.JobRunner;
import org.vaadin.addons.flowstate.state.internal.job.Workers;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.Recipe;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;

/** A running hook: its function, what that keeps between runs, and what it uses. */
public abstract class HookInstance<T extends @Nullable Object> extends ScopedInstance<Live<T>> implements Job<T> {
    public final Container container;
    public final InstanceId id;
    private final StoreInstance<Object> store;
    public final List<HookSlot> slots = new ArrayList<>(2);
    private final List<StoreInstance<?>> states = new ArrayList<>(2);
    private final StoreHome home;
    private final Live<T> value;
    // Null for a hook of its own, which never rests.
    private final @Nullable RestPolicy restPolicy;
    private boolean complete;
    private volatile int runs;
    // Found again by the next run, and an application's instances must not be written into a session.
    private transient volatile @Nullable List<ScopedInstance<?>> used;

    /** Only where the container's worker runs. */
    protected HookInstance(Recipe<Live<T>> recipe, Container container, InstanceId id) {
        super(recipe);
        this.container = container;
        this.id = id;
        restPolicy = recipe.declaration.expiry == null ? null : new RestPolicy(this);
        home = container.home(recipe, id, Duration.ZERO);
        store = Engine.<Object>launch(home, "", List.of());
        value = JobRunner.start(container.worker, store, this);
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the hook's own place writes it.
    public T run() {
        runs++;
        List<ScopedInstance<?>> using = new ArrayList<>(0);
        T result = container.<T>inContext(() -> call(complete, using));
        complete = true;
        used = using;
        return result;
    }

    /** Calls the hook's function, and collects what it uses. A repeated run must make the calls of the first. */
    protected abstract T call(boolean repeated, List<ScopedInstance<?>> using);

    @Override
    public void settle() {
        if (restPolicy != null) {
            restPolicy.begin();
        }
        for (HookSlot slot : slots) {
            if (!store.isDestroyed()) {
                guarded(slot::settle);
            }
        }
    }

    @Override
    public void end() {
        super.end();
        Runnable cleanups = () -> {
            if (restPolicy != null) {
                restPolicy.stop();
            }
            slots.reversed().forEach(slot -> guarded(slot::dispose));
        };
        if (worker().isCurrent()) {
            cleanups.run();
        } else {
            worker().execute(cleanups);
        }
    }

    @Override
    public boolean isResting() {
        return restPolicy != null && restPolicy.resting;
    }

    /** Whether anyone would see a new value now. */
    public boolean isWatched() {
        return restPolicy != null ? restPolicy.isWatched() : store.subscribers() > 0;
    }

    @Override
    public void read() {
        if (restPolicy != null && !store.isDestroyed()) {
            restPolicy.read();
        }
    }

    /** From any thread. One that rests may be out of date, so the caller waits for it where that is possible. */
    public final void ask(Demand demand) {
        if (restPolicy == null && demand != Demand.NEW_PAGE) {
            return;
        }
        boolean shared = store.scope() == Scope.APPLICATION;
        if (!ThreadWork.isInBatch() && (worker().isCurrent() || (shared && isResting()))) {
            Workers.call(worker(), "wake " + this, () -> {
                answer(demand);
                return true;
            });
        } else {
            worker().execute(() -> answer(demand));
        }
    }

    /** As {@link #ask}, where the hook runs. */
    public final void answer(Demand demand) {
        if (!store.isDestroyed()) {
            if (restPolicy != null) {
                restPolicy.wake(demand);
            }
            runner().catchUp();
            List.copyOf(slots).forEach(slot -> slot.asked(demand));
            runner().catchUp();
        }
    }

    void rest() {
        slots.reversed().forEach(slot -> guarded(slot::rest));
        runner().reconsider();
    }

    @Override
    public void signedIn() {
        slots.forEach(HookSlot::signedIn);
        runner().runAgain();
    }

    public final JobRunner runner() {
        return JobRunner.of(store);
    }

    private void guarded(Runnable step) {
        try {
            inContext(step);
        } catch (Exception e) {
            Workers.report(worker(), e);
        }
    }

    void inContext(Runnable code) {
        container.inContext(() -> {
            code.run();
            return true;
        });
    }

    public <S extends @Nullable Object> State<S> newState(S initial) {
        StoreInstance<S> state = Engine.<S>launch(part(states.size()), initial, List.of());
        states.add(state);
        return state.state();
    }

    /** Names one of this hook's states or slots. */
    public HookStateHome part(int index) {
        return new HookStateHome(home, container.stores, id, index);
    }

    StoreInstance<?> state(int index) {
        return states.get(index);
    }

    @Override
    public List<ScopedInstance<?>> dependencies() {
        List<ScopedInstance<?>> known = used;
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
    public int runs() {
        return runs;
    }

    public Worker worker() {
        return container.worker;
    }
}
