package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiFunction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.hook.EffectSlot;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;
import org.vaadin.addons.flowstate.store.internal.hook.HookSlot;
import org.vaadin.addons.flowstate.store.internal.hook.IntervalSlot;

/** One run of a hook's function. */
final class HookRun implements HookContext {

    private static final StackWalker STACK = StackWalker.getInstance();

    private final RunningHook<?> hook;
    private final boolean repeated;
    private final List<ScopedInstance<?>> used;
    private int next;
    private boolean open;

    HookRun(RunningHook<?> hook, boolean repeated, List<ScopedInstance<?>> used) {
        this.hook = hook;
        this.used = used;
        this.repeated = repeated;
    }

    <T extends @Nullable Object> T apply(Function<HookContext, T> body) {
        open = true;
        try {
            T result = Container.<T>asHook(this, () -> body.apply(this));
            if (next < hook.slots.size()) {
                throw outOfOrder("made " + next + " such calls, where the first run made " + hook.slots.size());
            }
            return result;
        } finally {
            open = false;
        }
    }

    Stores stores() {
        return hook.container.stores;
    }

    @Override
    public <H extends Live<?>> H use(Definition<H> definition) {
        requireOpen();
        Container container = hook.container.reach(definition.recipe, hook.recipe);
        ScopedInstance<H> instance = container.instance(definition.recipe);
        requireNoCycle(instance, new ArrayList<>(List.of(hook.id)), new HashSet<>());
        // If it is destroyed, this hook runs again and gets a new one.
        StoreInstance<?> store = instance.store();
        container
                .presence(definition.recipe.id)
                .select(number -> store.isDestroyed())
                .get();
        if (definition.recipe.declaration.expiry != null) {
            // Always true, but it makes this hook a subscriber, so the member does not expire under it.
            store.state().exists().get();
        }
        if (!used.contains(instance)) {
            used.add(instance);
            if (!hook.dependencies().contains(instance)) {
                SignalUse.untracked(() -> instance.used(hook.container.ui()));
                if (repeated) {
                    // Those who use this hook have asked for it already, and may not ask again.
                    hook.container.sharedBy().forEach(ui -> instance.usedThroughHook(ui, new HashSet<>()));
                }
            }
        }
        return instance.value();
    }

    private void requireNoCycle(ScopedInstance<?> reached, List<InstanceId> chain, Set<ScopedInstance<?>> cleared) {
        if (reached instanceof HookInstance<?> other && cleared.add(other)) {
            chain.add(other.id);
            if (other.equals(hook)) {
                throw Container.cycle(chain);
            }
            other.dependencies().forEach(dependency -> requireNoCycle(dependency, chain, cleared));
            chain.removeLast();
        }
    }

    /** How often a loader has been invalidated in this hook's scope and the wider ones. Tracks. */
    long invalidations(String loader) {
        long sum = 0;
        for (Container at = hook.container; at != null; at = at.wider()) {
            sum += at.invalidations(loader).get();
        }
        return sum;
    }

    /** See {@link Container#changes}. */
    long changes(List<Class<?>> types) {
        return hook.container.changes(types);
    }

    @Override
    @SuppressWarnings("unchecked") // The same call made the slot, with the same types.
    public <T extends @Nullable Object> State<T> useState(T initial) {
        return (State<T>) slot(HookSlot.Constant.class, () -> new HookSlot.Constant(hook.newState(initial))).value;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <S extends @Nullable Object, A> Reduced<S, A> useReducer(
            SerializableBiFunction<S, A, S> reducer, S initial) {
        ReducerSlot<S, A> slot = (ReducerSlot<S, A>)
                slot(ReducerSlot.class, () -> new ReducerSlot<S, A>(hook.newState(initial), reducer));
        slot.reducer = reducer;
        return slot;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"})
    public <T extends @Nullable Object> T useMemo(Supplier<T> function, @Nullable Object... dependencies) {
        return (T) slot(HookSlot.Memo.class, HookSlot.Memo::new).get(function, copy(dependencies));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T extends @Nullable Object> AtomicReference<T> useRef(T initial) {
        return (AtomicReference<T>)
                slot(HookSlot.Constant.class, () -> new HookSlot.Constant(new AtomicReference<T>(initial))).value;
    }

    @Override
    public void useEffect(Supplier<? extends @Nullable Runnable> effect, @Nullable Object... dependencies) {
        slot(EffectSlot.class, EffectSlot::new).want(effect, copy(dependencies));
    }

    @Override
    public void useInterval(@Nullable Duration pause, Runnable task) {
        slot(IntervalSlot.class, () -> new IntervalSlot(hook)).every(pause, task);
    }

    @Override
    public <T> Load<T> useAsync(Callable<T> work, @Nullable Object... dependencies) {
        return load(requireNonNull(work, "work"), true, dependencies);
    }

    @SuppressWarnings("unchecked")
    <T> AsyncSlot<T> load(@Nullable Callable<T> work, boolean interrupts, @Nullable Object... dependencies) {
        AsyncSlot<T> slot = (AsyncSlot<T>) slot(AsyncSlot.class, () -> new AsyncSlot<T>(hook, interrupts));
        slot.load(work, copy(dependencies));
        return slot;
    }

    @Override
    public <B> B bean(Class<B> type) {
        return stores().bean(type);
    }

    // A lone null dependency can arrive as a null array.
    private static @Nullable Object[] copy(@Nullable Object @Nullable [] dependencies) {
        return dependencies == null ? new Object[1] : dependencies.clone();
    }

    private <S extends HookSlot> S slot(Class<S> kind, Supplier<? extends S> create) {
        requireOpen();
        int site = callSite();
        if (next == hook.slots.size()) {
            if (repeated) {
                throw outOfOrder("made more such calls than the first run's " + hook.slots.size());
            }
            hook.slots.add(create.get());
        }
        HookSlot slot = hook.slots.get(next++);
        if (slot.getClass() != kind || (slot.site != 0 && slot.site != site)) {
            throw outOfOrder("made a different call number " + next + " than the first run");
        }
        slot.site = site;
        return kind.cast(slot);
    }

    /** Sums up the frames between the hook's function and the call, custom hooks included. */
    private static int callSite() {
        String self = HookRun.class.getName();
        return STACK.walk(
                frames -> frames.dropWhile(frame -> frame.getClassName().equals(self))
                        .takeWhile(frame -> !frame.getClassName().equals(self))
                        .mapToInt(frame -> 31 * frame.getMethodName().hashCode() + frame.getByteCodeIndex())
                        .reduce(1, (hash, frame) -> 31 * hash + frame));
    }

    private IllegalStateException outOfOrder(String what) {
        return new IllegalStateException("Every run of " + hook + " must call useState, useEffect and their kin in the"
                + " same order, but this one " + what + ". Move the calls out of conditions and loops.");
    }

    private void requireOpen() {
        if (!open) {
            throw new IllegalStateException("The context of " + hook + " was used after its run had ended."
                    + " Call it in the hook's function, and let effects and actions capture what it returns.");
        }
    }
}
