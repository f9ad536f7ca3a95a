package org.vaadin.addons.flowstate.state.internal.react;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.Unchecked;
import org.vaadin.addons.flowstate.state.internal.delivery.Wakeup;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/** A result of a derived value. */
public final class DerivedRead extends TrackedRead {
    private final Derived<?> derived;
    // Replaced by any later run with the same result, whose inputs may be others.
    private transient volatile Derived.@Nullable Run run;

    public DerivedRead(Derived<?> derived, Derived.@Nullable Run run) {
        this.derived = derived;
        this.run = run;
    }

    @Override
    public @Nullable Object value() {
        Derived.Outcome outcome = requireNonNull(run).outcome;
        if (outcome.failure() != null) {
            throw Unchecked.rethrow(outcome.failure());
        }
        return outcome.value();
    }

    @Override
    protected Trackable origin() {
        return derived;
    }

    @Override
    public TrackedRead renew() {
        return derived.reading();
    }

    @Override
    public boolean hasChanges() {
        Derived.Run seen = run;
        if (seen == null) {
            return true;
        }
        Derived.Run now = derived.current();
        if (!derived.same(seen.outcome, now.outcome)) {
            return true;
        }
        run = now;
        return false;
    }

    @Override
    public void watch(Watcher.Arming arming) {
        Derived.Run seen = run;
        if (seen == null) {
            arming.add(Watch.VALUE).wakeLate(Wakeup.unknown());
        } else if (arming.firstVisit(seen)) {
            seen.inputs.forEach(input -> input.watch(arming));
        }
    }
}
