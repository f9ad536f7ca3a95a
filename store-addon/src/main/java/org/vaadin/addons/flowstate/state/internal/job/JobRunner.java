package org.vaadin.addons.flowstate.state.internal.job;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableSupplier;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.Unchecked;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.delivery.Wakeup;
import org.vaadin.addons.flowstate.state.internal.react.Derived;
import org.vaadin.addons.flowstate.state.internal.react.DerivedRead;
import org.vaadin.addons.flowstate.state.internal.react.SignalRead;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/**
 * Keeps one {@link Job} up to date. The job is a derived value that may only be computed in one place: readers
 * there pull it like any other, so a diamond of jobs never mixes old and new, and for readers elsewhere each new result
 * is published in a store.
 */
public final class JobRunner extends Watcher implements Extension<Object>, SerializableSupplier<JobRunner.JobResult> {
    private final StoreInstance<Object> store;
    public final Job<?> job;
    private final Derived<JobResult> derived;

    // Confined to the inbox's place.
    private transient Derived.@Nullable Run published;
    private transient @Nullable JobResult good;
    private transient @Nullable List<TrackedRead> goodInputs;
    private transient boolean unsettled;
    private transient boolean running;

    /** A new one for each value that differs. It does not survive serialization: the job runs again instead. */
    static final class JobResult implements Serializable {
        final transient @Nullable Object value;
        final transient boolean present;

        JobResult(@Nullable Object value) {
            this.value = value;
            present = true;
        }
    }

    private JobRunner(Inbox inbox, StoreInstance<Object> store, Job<?> job) {
        super(inbox);
        this.store = store;
        this.job = job;
        derived = new Derived<>(this, null);
    }

    /**
     * Runs a job now, in a worker's place, and keeps it up to date until {@code result} is destroyed. Readers in that
     * place always get a fresh value, and others the last one computed. What the first run throws goes to the caller;
     * after that a failure is reported and the last good value stays.
     *
     * @param result a store without plugins, which lends the job its name, owner, subscriber count and life
     */
    public static <T extends @Nullable Object> Live<T> start(Worker worker, StoreInstance<Object> result, Job<T> job) {
        JobRunner runner = new JobRunner(ApiAccess.get().inbox(worker), result, job);
        Engine.of(result).extensions.add(runner);
        runner.begin();
        return ApiAccess.get().live(new JobValue(ApiAccess.get().lasting(result)));
    }

    /** The runner that was started on a store. */
    public static JobRunner of(StoreInstance<?> result) {
        return result.extension(JobRunner.class).orElseThrow();
    }

    /** Publishes the job's present value, without that counting as a read. Only in the worker's place. */
    public void catchUp() {
        // Inside a batch the job would see writes that may yet be undone.
        if (inbox().isHere() && isActive() && !running && !ThreadWork.isInBatch()) {
            refresh();
        }
    }

    /** Gives the job a turn in which it settles, or finds that it rests. */
    public void reconsider() {
        unsettled = true;
        new Watch(this, Watch.VALUE, null).wakeLate(Wakeup.unknown());
    }

    /** Has the job run again although nothing that it read has changed. */
    public void runAgain() {
        derived.forget();
        reconsider();
    }

    private void begin() {
        activate(inbox());
        ThreadWork work = ThreadWork.enter();
        try {
            Exception failure = refresh().outcome.failure();
            if (failure != null) {
                deactivate();
                throw Unchecked.rethrow(failure);
            }
        } finally {
            work.exit();
        }
    }

    /** One run of the job, as the function of {@link #derived}. */
    @Override
    public JobResult get() {
        List<TrackedRead> inputs = new ArrayList<>();
        running = true;
        try {
            Object value = SignalRead.track(job::run, inputs);
            if (good == null || !Values.same(good.value, value)) {
                good = new JobResult(value);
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
            for (TrackedRead input : goodInputs) {
                TrackedRead fresh = input.renew();
                if (fresh != input) {
                    inputs.add(fresh);
                }
            }
            return good;
        } finally {
            running = false;
            inputs.forEach(TrackedRead::register);
        }
    }

    /** Brings the job up to date for a reader, and leaves the rest to this watcher's own turn. */
    private Derived.Run refresh() {
        ThreadWork work = ThreadWork.enter();
        try {
            Derived.Run before = published;
            Derived.Run run = publish(work);
            if (run != before) {
                new Watch(this, Watch.VALUE, null).wakeLate(Wakeup.unknown());
            }
            return run;
        } finally {
            work.exit();
        }
    }

    private Derived.Run publish(ThreadWork work) {
        Derived.Run run = derived.current();
        if (run != published && run.outcome.value() instanceof JobResult result) {
            // Passing a result on is no new link in a chain of listeners, so it is never the write that is refused.
            int cause = work.cause;
            work.cause = cause - 1;
            try {
                Transaction.run(
                        Engine.of(store),
                        draft -> store.isDestroyed() || store.state().set(result));
            } finally {
                work.cause = cause;
            }
        }
        published = run;
        return run;
    }

    /** What the last run read. Only in the inbox's place. */
    TrackedRead inputs() {
        return new DerivedRead(derived, published);
    }

    @Override
    protected void run(boolean background) {
        if (!isActive()) {
            return;
        }
        if (job.isResting()) {
            deactivate();
            activate(inbox());
            return;
        }
        Exception failure =
                publish(requireNonNull(ThreadWork.current())).outcome.failure();
        arm(inputs());
        if (failure != null) {
            throw Unchecked.rethrow(failure);
        }
        if (unsettled) {
            unsettled = false;
            job.settle();
        }
    }

    @Override
    protected long rank() {
        return 0;
    }

    @Override
    public void destroy() {
        deactivate();
    }
}
