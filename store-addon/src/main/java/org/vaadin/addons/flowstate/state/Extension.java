package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.UI;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Plugin} at work on one store instance. Each callback runs on all extensions in the order that their plugins
 * were given, except {@link #destroy()}, which goes backwards.
 *
 * <p>{@link #beforeWrite} and {@link #afterWrite} are part of the write. They run under the store's lock, may run again
 * for the same write, and undo it by throwing, so they should touch nothing but state and {@link PathData}.
 *
 * <p>The {@code on} methods are listeners. They run after the commit, outside the lock, one at a time and in commit
 * order, on the thread of some writer. One that throws is reported and does not stop the rest. A write outside a batch
 * is a batch of one, and a batch that changed nothing is not heard.
 *
 * <p>Extensions are serialized with their store, except in application scope.
 */
public interface Extension<T extends @Nullable Object> extends Serializable {

    /** Returns the value that the store starts from, given what its definition and earlier plugins propose. */
    default T initialValue(T proposed) {
        return proposed;
    }

    /** The store has its initial value and can be written; nobody else uses it yet. */
    default void start() {}

    /**
     * Wraps an {@link Action} on this store, and returns its result. The first plugin is outermost. It runs on the
     * caller's thread, before the action's batch begins. To block the action, throw instead of proceeding.
     */
    default @Nullable Object aroundAction(Action.Call call) {
        return call.proceed();
    }

    /** A write is about to apply. It can be amended or refused. Not called for {@link StoreInstance#replay}. */
    default void beforeWrite(Write<T> write) {}

    /** A write was applied, even if it changed nothing. What is written here commits with it. */
    default void afterWrite(Write<T> write) {}

    /** The changes of a committed batch are about to be heard. */
    default void onBatchStart(Commit<T> commit) {}

    /** One change of a committed batch. */
    default void onChange(Change change, Commit<T> commit) {}

    /** All changes of a committed batch have been heard. */
    default void onBatchEnd(Commit<T> commit) {}

    /** Readers in some UI are being updated, this long after the oldest commit that they waited for. Any thread. */
    default void delivered(Duration delay) {}

    /** Code running in this UI, with its session locked, asked for the store. Called on every such use, which fails if this throws. */
    default void usedIn(UI ui) {}

    /** The store was deserialized, and its session, if it has one, is in service and locked. */
    default void restored() {}

    /** Called for {@link State#wake()}, unless the store has been written silently. No commit tells of a change in place, so throw if this would have to record it. */
    default void beforeWake(Path path) {}

    /** Asked now and then of a family's member, on any thread. While the answer is false, it counts as in use. */
    default boolean mayExpire() {
        return true;
    }

    /**
     * The application is shutting down. All its stores hear this before the first is destroyed, so slow work that starts
     * here runs side by side, and {@link #destroy()} only has to wait for it. The store can still be written.
     */
    default void shuttingDown() {}

    /** The store's life is over. */
    default void destroy() {}
}
