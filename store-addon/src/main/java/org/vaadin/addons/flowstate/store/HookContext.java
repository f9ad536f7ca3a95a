package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.function.SerializableBiFunction;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/**
 * What a hook's function can use. A custom hook is a plain method that takes the context.
 *
 * <p>The {@code useXxx} methods know their state by the order of the calls, so every run must make the same ones in the
 * same order. {@link #use} and {@link #bean} are free of that rule. Dependencies are compared with {@code equals}; with
 * none, the work is done once.
 */
public sealed interface HookContext permits HookRun {

    /**
     * Returns a store or another hook, of this hook's scope or a wider one. What is then read with {@code get()} makes
     * this hook run again.
     *
     * @throws IllegalStateException if the scope is narrower, or the hooks would use each other
     */
    <H extends Live<?>> H use(Definition<H> definition);

    /** Returns state that lasts as long as the hook. The initial value counts only on the first run. */
    <T extends @Nullable Object> State<T> useState(T initial);

    /** Returns state that changes only through actions, which the latest run's pure reducer applies. */
    <S extends @Nullable Object, A> Reduced<S, A> useReducer(SerializableBiFunction<S, A, S> reducer, S initial);

    /** Returns the function's result, computed again only when a dependency differs. What it reads is not tracked. */
    <T extends @Nullable Object> T useMemo(Supplier<T> function, @Nullable Object... dependencies);

    /** Returns a box that lasts as long as the hook, and whose changes wake nobody. */
    <T extends @Nullable Object> AtomicReference<T> useRef(T initial);

    /**
     * Runs an effect after this run, if a dependency differs. It returns its cleanup, or null; that runs before the
     * effect's next time and when the hook ends. Effects start again when a session is restored.
     */
    void useEffect(Supplier<? extends @Nullable Runnable> effect, @Nullable Object... dependencies);

    /**
     * Calls the latest run's task where the hook runs, with this pause between calls, until the hook ends.
     *
     * @param pause null stops the timer
     */
    void useInterval(@Nullable Duration pause, Runnable task);

    /**
     * Runs slow work on the {@linkplain Stores#setExecutor executor}, off the session's lock, and again when a dependency
     * differs. Work that is overtaken, or outlives the hook, runs to its end and its outcome is dropped. In a hook of one
     * user it runs under that user's Spring Security identity, and in an application hook under none.
     *
     * @param work returns the value, never null. While the work itself is null, the load waits, and reads as loading.
     */
    default <T> Load<T> useLoad(@Nullable Callable<T> work, @Nullable Object... dependencies) {
        return ((HookRun) this).load(work, false, dependencies);
    }

    /**
     * As {@link #useLoad}, but work that is no longer wanted is interrupted. Use it only for work that bears that: an
     * interrupt closes the file of an embedded database such as H2, for all its users.
     */
    <T> Load<T> useAsync(Callable<T> work, @Nullable Object... dependencies);

    /** See {@link Stores#bean}. */
    <B> B bean(Class<B> type);

    /** The state of a {@link #useReducer}, and the way to change it from any thread. */
    sealed interface Reduced<S extends @Nullable Object, A> extends Serializable permits ReducerSlot {

        /** The state. */
        Live<S> state();

        /** Applies an action. */
        void dispatch(A action);
    }
}
