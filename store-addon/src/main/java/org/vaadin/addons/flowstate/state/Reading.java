package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.shared.Registration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;

/** A value as somebody saw it. After deserialization it has forgotten what that was, and counts as changed. */
abstract class Reading extends SignalUse {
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
    protected final Registration follow(Effect effect) {
        return Tracking.follow(this, effect);
    }
}
