package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableSupplier;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.Job;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Keeps one {@link Job} up to date. The job is a derived value that may only be computed in one place: readers
 * there pull it like any other, so a diamond of jobs never mixes old and new, and for readers elsewhere each new result
 * is published in a store.
 */
final class Keeper extends Watcher implements Extension<Object> {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<Object> store;
    private final Job<?> job;
    private final Derived<Result> derived;

    // Confined to the inbox's place.
    private transient Derived.@Nullable Run published;
    private transient @Nullable Result good;
    private transient @Nullable List<Reading> goodInputs;
    private transient boolean unsettled;
    private transient boolean running;

    /** A new one for each value that differs. It does not survive serialization: the job runs again instead. */
    static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        final transient @Nullable Object value;
        final transient boolean present;

        Result(@Nullable Object value) {
            this.value = value;
            present = true;
        }
    }

    Keeper(Inbox inbox, StoreInstance<Object> store, Job<?> job) {
        super(inbox);
        this.store = store;
        this.job = job;
        derived = new Derived<>(new Attempt(this), null);
    }

    void begin() {
        activate(inbox());
        Frame frame = Frame.enter();
        try {
            Exception failure = refresh().outcome.failure();
            if (failure != null) {
                deactivate();
                throw Failures.rethrow(failure);
            }
        } finally {
            frame.exit();
        }
    }

    private Result attempt() {
        List<Reading> inputs = new ArrayList<>();
        running = true;
        try {
            Object value = Tracking.track(job::run, inputs);
            if (good == null || !Values.same(good.value, value)) {
                good = new Result(value);
            }
            goodInputs = inputs;
            unsettled = true;
            return good;
        } catch (Exception e) {
            if (good == null || goodInputs == null) {
                throw e;
            }
            inbox().report(e);
            // The run did not get as far as everything that it reads, and a change to any of that is worth a try.
            for (Reading input : goodInputs) {
                Reading fresh = input.renew();
                if (fresh != input) {
                    inputs.add(fresh);
                }
            }
            return good;
        } finally {
            running = false;
            inputs.forEach(Tracking::register);
        }
    }

    /** Whether the job may run now. Inside a batch it would see writes that may yet be undone. */
    boolean canRefresh() {
        return inbox().isHere() && isActive() && !running && !Frame.isInBatch();
    }

    /** Brings the job up to date for a reader, and leaves the rest to this watcher's own turn. */
    Derived.Run refresh() {
        Frame frame = Frame.enter();
        try {
            Derived.Run before = published;
            Derived.Run run = publish(frame);
            if (run != before) {
                new Watch(this, Source.VALUE, null).wakeLate(Wave.unknown());
            }
            return run;
        } finally {
            frame.exit();
        }
    }

    private Derived.Run publish(Frame frame) {
        Derived.Run run = derived.current();
        if (run != published && run.outcome.value() instanceof Result result) {
            // Passing a result on is no new link in a chain of listeners, so it is never the write that is refused.
            int cause = frame.cause();
            frame.setCause(cause - 1);
            try {
                Transaction.run(
                        store.engine(),
                        draft -> store.isDestroyed() || store.state().set(result));
            } finally {
                frame.setCause(cause);
            }
        }
        published = run;
        return run;
    }

    /** What the last run read. Only in the inbox's place. */
    Reading inputs() {
        return new DerivedReading(derived, published);
    }

    @Override
    void run(boolean background) {
        if (!isActive()) {
            return;
        }
        Exception failure = publish(requireNonNull(Frame.current())).outcome.failure();
        arm(inputs());
        if (failure != null) {
            throw Failures.rethrow(failure);
        }
        if (unsettled) {
            unsettled = false;
            job.settle();
        }
    }

    @Override
    long rank() {
        return 0;
    }

    @Override
    public void destroy() {
        deactivate();
    }

    private static final class Attempt implements SerializableSupplier<Result> {
        private static final long serialVersionUID = 1L;

        private final Keeper keeper;

        Attempt(Keeper keeper) {
            this.keeper = keeper;
        }

        @Override
        public Result get() {
            return keeper.attempt();
        }
    }
}
