package org.vaadin.addons.flowstate.state.internal.delivery;

import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;

/** A store, as far as the delivery of its commits goes. */
public interface Publisher {
    String name();

    Snapshot latest();

    /** The least time between two pushes that it causes in one UI, in nanoseconds. */
    long pushInterval();

    /** Whether anyone would hear of {@link #delivered}. */
    boolean hasExtensions();

    /** Readers are being updated, this long after the oldest commit that they waited for. */
    void delivered(long nanos);
}
