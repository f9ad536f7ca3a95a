package org.vaadin.addons.flowstate.state;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The authority on a store's commits, such as a database. See {@link StoreInstance#commitTo}. Both methods run under
 * the store's write lock, which does not hold up readers. If either throws, the write fails with that exception.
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
     * Brings the store up to date, through {@link StoreInstance#replay}.
     *
     * @param attempts how often the waiting write has lost so far, for backing off or giving up
     */
    void catchUp(int attempts);
}
