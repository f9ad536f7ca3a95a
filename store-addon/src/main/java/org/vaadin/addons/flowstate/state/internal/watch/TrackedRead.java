package org.vaadin.addons.flowstate.state.internal.watch;

import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.impl.Effect;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;

/** A value as somebody saw it. After deserialization it has forgotten what that was, and counts as changed. */
public abstract class TrackedRead extends SignalUse {
    /** Returns what was seen, or throws what a derived value threw. */
    public abstract @Nullable Object value();

    /** What was read, if it is one of ours. */
    protected @Nullable Trackable origin() {
        return null;
    }

    /** Reads the same thing again. */
    public abstract TrackedRead renew();

    /** Starts watching what this was read from, and wakes the watcher if that has already moved on. */
    public abstract void watch(Watcher.Arming arming);

    @Override
    protected final Registration follow(Effect effect) {
        return EffectWatcher.follow(this, effect);
    }
}
