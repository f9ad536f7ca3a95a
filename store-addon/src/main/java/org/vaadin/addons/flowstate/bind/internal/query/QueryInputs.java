package org.vaadin.addons.flowstate.bind.internal.query;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.shared.Registration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.internal.service.KeptReads;

/**
 * Watches what the fetches of a query have read. Each runs as the first run of a derived value, and any later run of that
 * means that an input has changed. The first fetch stays watched, since its rows may still be on screen.
 */
final class QueryInputs implements SerializableConsumer<QueryInputs.Verdict> {
    private final QueryBinding<?, ?> binding;
    private final Component owner;
    private final Map<Watched, Registration> watches = new EnumMap<>(Watched.class);

    private final Registrations outdated = new Registrations();

    enum Watched {
        FIRST_FETCH,
        LAST_PAGE,
        LAST_COUNT
    }

    enum Verdict {
        UNCHANGED,
        CHANGED,
        RESTORED
    }

    QueryInputs(QueryBinding<?, ?> binding, Component owner) {
        this.binding = binding;
        this.owner = owner;
    }

    /** What a fetch has read before it failed is watched too. */
    <R> R track(Watched kind, Callable<R> fetch) throws Exception {
        FutureTask<R> task = new FutureTask<>(fetch);
        Registration watch = Live.computed(new FetchOnce(task)).subscribe(owner, this);
        Registration replaced = watches.put(watches.isEmpty() ? Watched.FIRST_FETCH : kind, watch);
        if (replaced != null) {
            replaced.remove();
        }
        outdated.remove();
        if (task.state() == Future.State.FAILED) {
            throw task.exceptionNow() instanceof Exception failure
                    ? failure
                    : new ExecutionException(task.exceptionNow());
        }
        return task.resultNow();
    }

    @Override
    public void accept(Verdict verdict) {
        binding.whenNotSending(verdict == Verdict.CHANGED ? binding::startOver : binding::fetchAgain);
        if (verdict == Verdict.RESTORED) {
            clear();
        }
    }

    /**
     * The next fetch is a first one. Until then the old inputs stay watched, or a loader among them would take that fetch for
     * a new asker, load again, and so change again.
     */
    void startOver() {
        watches.values().forEach(outdated::add);
        watches.clear();
    }

    void clear() {
        startOver();
        outdated.remove();
    }

    private static final class FetchOnce implements SerializableSupplier<Verdict> {
        private transient @Nullable Runnable fetch;
        private final transient @Nullable KeptReads reads;

        FetchOnce(Runnable fetch) {
            this.fetch = fetch;
            reads = new KeptReads();
        }

        @Override
        public Verdict get() {
            Runnable once = fetch;
            fetch = null;
            if (reads == null) {
                return Verdict.RESTORED;
            }
            if (once == null) {
                reads.readAgain();
                return Verdict.CHANGED;
            }
            reads.run(once);
            return Verdict.UNCHANGED;
        }
    }
}
