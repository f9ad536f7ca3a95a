package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The authority on a store's commits, such as a database. See {@link StoreInstance#commitTo}. Its methods run under
 * the store's write lock, which does not hold up readers. If one throws, the write fails with that exception.
 */
public interface Journal<T extends @Nullable Object> extends Serializable {

    /**
     * Records a commit before anyone sees it.
     *
     * @return false if someone else has written meanwhile; the store then calls {@link #catchUp} and runs the write
     *     again
     */
    boolean append(Commit<T> commit);

    /**
     * Called in place of {@link #append} for a batch whose writes changed nothing, since they might have on newer state.
     *
     * @return false if someone else has written meanwhile, with the same consequence
     */
    default boolean isCurrent() {
        return true;
    }

    /**
     * Brings the store up to date, through {@link StoreInstance#replay}.
     *
     * @param attempts how often the waiting write has lost so far, for backing off or giving up
     */
    void catchUp(int attempts);

    /**
     * Takes the store's lock once, for a write that begins; the store releases it. A journal that bounds the time of a
     * write throws instead of waiting too long. This is the one method that does not start under the lock.
     */
    default void begin(Lock lock) {
        lock.lock();
    }
}
