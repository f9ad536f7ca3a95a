package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A result of a derived value. */
final class DerivedReading extends Reading {
    private static final long serialVersionUID = 1L;

    private final Derived<?> derived;
    // Replaced by any later run with the same result, whose inputs may be others.
    private transient volatile Derived.@Nullable Run run;

    DerivedReading(Derived<?> derived, Derived.@Nullable Run run) {
        this.derived = derived;
        this.run = run;
    }

    @Override
    @Nullable
    Object value() {
        Derived.Outcome outcome = requireNonNull(run).outcome;
        if (outcome.failure() != null) {
            throw Failures.rethrow(outcome.failure());
        }
        return outcome.value();
    }

    @Override
    Trackable<?> origin() {
        return derived;
    }

    @Override
    Reading renew() {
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
    void watch(Watcher.Arming arming) {
        Derived.Run seen = run;
        if (seen == null) {
            arming.add(Source.VALUE).wakeLate(Wave.unknown());
        } else if (arming.firstVisit(seen)) {
            seen.inputs.forEach(input -> input.watch(arming));
        }
    }
}
