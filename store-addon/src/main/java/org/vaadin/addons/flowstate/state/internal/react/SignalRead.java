package org.vaadin.addons.flowstate.state.internal.react;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/** What a derived value saw of one of Vaadin's own signals. */
public final class SignalRead extends TrackedRead {
    private final SignalUse.OfVaadin usage;

    SignalRead(SignalUse.OfVaadin usage) {
        this.usage = usage;
    }

    /** Runs a function and collects what it reads, even if it throws. */
    public static @Nullable Object track(Supplier<? extends @Nullable Object> function, List<TrackedRead> inputs) {
        return SignalUse.track(function, use -> inputs.add((TrackedRead) use), use -> inputs.add(new SignalRead(use)));
    }

    @Override
    public @Nullable Object value() {
        throw new UnsupportedOperationException("Vaadin does not tell which value was read.");
    }

    @Override
    public TrackedRead renew() {
        return this;
    }

    @Override
    public boolean hasChanges() {
        return usage.hasChanges();
    }

    @Override
    public void watch(Watcher.Arming arming) {
        Watch watch = arming.add(Watch.VALUE);
        watch.start(usage.onNextChange(watch::wakeBySignal));
    }
}
