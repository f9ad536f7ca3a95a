package org.vaadin.addons.flowstate.presence.internal.roster;

import java.util.function.LongSupplier;

/**
 * Orders arrivals without any node's wall clock. Each node counts the time since it started, and jumps ahead to any later
 * time that it hears of, so all end up counting with the oldest. Not thread-safe.
 */
final class ClusterClock {

    private final LongSupplier nanos;
    private long origin;
    private long last;

    ClusterClock(LongSupplier nanos) {
        this.nanos = nanos;
        origin = nanos.getAsLong();
    }

    /** Later with every call. */
    long now() {
        last = Math.max(last + 1, nanos.getAsLong() - origin);
        return last;
    }

    /** Returns how far it had to jump. */
    long catchUp(long heard) {
        long jump = Math.max(0, heard - now());
        origin -= jump;
        last += jump;
        return jump;
    }
}
