package org.vaadin.addons.flowstate.state.internal;

import com.vaadin.flow.component.UI;
import java.lang.reflect.Constructor;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/** Starts, runs and ends store instances, which only their scope may do. */
public interface Lifecycle {

    /** The engine's, which is package-private. */
    Lifecycle ENGINE = load();

    private static Lifecycle load() {
        try {
            Constructor<?> constructor = Class.forName(State.class.getPackageName() + ".EngineLifecycle")
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return (Lifecycle) constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The add-on's jar is incomplete.", e);
        }
    }

    /** Creates an instance and starts its plugins. */
    <T extends @Nullable Object> StoreInstance<T> create(Home home, T initial, List<Plugin<T>> plugins);

    /** Ends an instance. */
    void destroy(StoreInstance<?> store);

    /**
     * How long an instance has gone without a read, a write or a subscriber. Use is only noticed when this is called, so
     * the answer counts from the first call after the last use.
     */
    Duration idleTime(StoreInstance<?> store);

    /** Tells an instance's plugins that a UI has asked for it. */
    void usedIn(StoreInstance<?> store, UI ui);

    /** Reports a failure: to the worker's session's error handler if there is one, and otherwise to the log. */
    void report(Worker worker, Throwable failure);

    /** Runs a task now if this thread is in the worker's place and in no batch, and otherwise there later. */
    void soon(Worker worker, Runnable task);

    /**
     * Runs a task in a worker's place, and waits for its result. Its writes do not join a batch around the call.
     *
     * @param what names the task in errors
     * @throws IllegalStateException if that means waiting for a session, or waiting inside a batch
     */
    <R> R call(Worker worker, String what, Supplier<R> task);

    /**
     * Runs a job now, in a worker's place, and keeps it up to date until {@code result} is destroyed. Readers in that
     * place always get a fresh value, and others the last one computed. What the first run throws goes to the caller;
     * after that a failure is reported and the last good value stays.
     *
     * @param result a store without plugins, which lends the job its name, owner, subscriber count and life
     */
    <T extends @Nullable Object> Live<T> keep(Worker worker, StoreInstance<Object> result, Job<T> job);
}
