package org.vaadin.addons.flowstate.state.internal.job;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Logic that a worker keeps up to date. Its methods are only called in the worker's place. */
public interface Job<T extends @Nullable Object> extends Serializable {

    /** Computes the value. It is called again when something that it read with {@code get()} has changed. */
    T run();

    /** One or more runs have ended well, and no batch or derived value is under way. */
    void settle();

    /** While true, nothing that the job has read wakes it, and it does not settle. Readers in its place still run it. */
    boolean isResting();

    /** Someone is reading the value. This alone is called on any thread. */
    void read();
}
