package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;

/** A value as somebody saw it. After deserialization it has forgotten what that was, and counts as changed. */
abstract class Reading extends Tracking.Use {
    private static final long serialVersionUID = 1L;

    /** Returns what was seen, or throws what a derived value threw. */
    abstract @Nullable Object value();

    /** What was read, if it is one of ours. */
    @Nullable
    Trackable<?> origin() {
        return null;
    }

    /** Reads the same thing again. */
    abstract Reading renew();

    /** Starts watching what this was read from, and wakes the watcher if that has already moved on. */
    abstract void watch(Watcher.Arming arming);

    @Override
    final Reading reading() {
        return this;
    }
}
