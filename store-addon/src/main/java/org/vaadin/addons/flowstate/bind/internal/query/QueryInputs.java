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
import org.vaadin.addons.flowstate.state.Live;

/**
 * Watches what the fetches of a query have read. Each runs as the first run of a derived value, and any later run of that
 * means that an input has changed. The first fetch stays watched, since its rows may still be on screen.
 */
final class QueryInputs implements SerializableConsumer<QueryInputs.Verdict> {
    private final QueryBinding<?, ?> binding;
    private final Component owner;
    private final Map<Watched, Registration> watches = new EnumMap<>(Watched.class);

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

    void clear() {
        watches.values().forEach(Registration::remove);
        watches.clear();
    }

    private static final class FetchOnce implements SerializableSupplier<Verdict> {
        private transient @Nullable Runnable fetch;
        private final transient boolean ranHere;

        FetchOnce(Runnable fetch) {
            this.fetch = fetch;
            ranHere = true;
        }

        @Override
        public Verdict get() {
            Runnable once = fetch;
            fetch = null;
            if (once == null) {
                return ranHere ? Verdict.CHANGED : Verdict.RESTORED;
            }
            once.run();
            return Verdict.UNCHANGED;
        }
    }
}
