package org.vaadin.addons.flowstate.state.internal.react;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.function.SerializableSupplier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;

/**
 * A value computed from others. Nothing is pushed through it: a read checks whether what the last run saw still holds,
 * and runs the function again only if not. Any number of threads may do so at once, each at its own moment.
 */
public final class Derived<T extends @Nullable Object> implements Trackable {
    private final SerializableSupplier<T> function;
    private final @Nullable SerializableBiPredicate<T, T> equal;
    private transient volatile @Nullable Run last;

    public record Outcome(@Nullable Object value, @Nullable Exception failure) {}

    /** One run of the function. */
    public static final class Run {
        public final Outcome outcome;
        final List<TrackedRead> inputs;
        // Spares checking a diamond once for each way down it.
        @Nullable
        Object checkedAt;

        Run(Outcome outcome, List<TrackedRead> inputs) {
            this.outcome = outcome;
            this.inputs = inputs;
        }
    }

    public Derived(SerializableSupplier<T> function, @Nullable SerializableBiPredicate<T, T> equal) {
        this.function = requireNonNull(function, "function");
        this.equal = equal;
    }

    @Override
    public TrackedRead reading() {
        return new DerivedRead(this, current());
    }

    /** Makes the next read run the function. */
    public void forget() {
        last = null;
    }

    public Run current() {
        ThreadWork work = ThreadWork.enter();
        if (work.computing.contains(this)) {
            work.exit();
            throw new IllegalStateException("A derived value reads itself: "
                    + function.getClass().getNestHost().getName()
                    + " defines it. Derive it from state, or from values that do not depend on it.");
        }
        if (work.computing.isEmpty()) {
            // A Vaadin signal may have changed since the last read, and those do not tell the thread.
            work.invalidate();
        }
        work.computing.add(this);
        work.pin();
        try {
            Object moment = work.moment();
            Run run = last;
            if (run == null || (run.checkedAt != moment && isStale(run))) {
                run = compute(run);
                last = run;
            }
            run.checkedAt = moment;
            return run;
        } finally {
            work.unpin();
            work.computing.removeLast();
            work.exit();
        }
    }

    // In the order of reading: an early input may be the condition under which a later one makes sense.
    private static boolean isStale(Run run) {
        for (TrackedRead input : run.inputs) {
            if (input.hasChanges()) {
                return true;
            }
        }
        return run.inputs.isEmpty() && run.outcome.failure() != null;
    }

    private Run compute(@Nullable Run previous) {
        List<TrackedRead> inputs = new ArrayList<>(2);
        Outcome outcome;
        try {
            outcome = new Outcome(SignalRead.track(function, inputs), null);
        } catch (Exception e) {
            outcome = new Outcome(null, e);
        }
        return new Run(previous != null && same(previous.outcome, outcome) ? previous.outcome : outcome, inputs);
    }

    boolean same(Outcome a, Outcome b) {
        if (a == b || a.failure() != null || b.failure() != null) {
            return a == b;
        }
        return equal == null
                ? Values.same(a.value(), b.value())
                : equal.test(Values.<T>cast(a.value()), Values.<T>cast(b.value()));
    }
}
