package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.UI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.Home;
import org.vaadin.addons.flowstate.state.internal.Job;
import org.vaadin.addons.flowstate.state.internal.Lifecycle;

/** What {@link Lifecycle#ENGINE} finds by name. */
final class EngineLifecycle implements Lifecycle {

    @Override
    public <T extends @Nullable Object> StoreInstance<T> create(Home home, T initial, List<Plugin<T>> plugins) {
        return StoreInstance.create(home, initial, plugins);
    }

    @Override
    public void destroy(StoreInstance<?> store) {
        store.engine().destroy();
    }

    @Override
    public Duration idleTime(StoreInstance<?> store) {
        return Duration.ofNanos(store.engine().idleNanos());
    }

    @Override
    public void usedIn(StoreInstance<?> store, UI ui) {
        store.engine().extensions().ofPlugins().forEach(extension -> extension.usedIn(ui));
    }

    @Override
    public void report(Worker worker, Throwable failure) {
        worker.inbox().report(failure);
    }

    @Override
    public void soon(Worker worker, Runnable task) {
        if (worker.isCurrent() && !Frame.isInBatch()) {
            task.run();
        } else {
            worker.execute(task);
        }
    }

    @Override
    public <R> R call(Worker worker, String what, Supplier<R> task) {
        if (worker.isCurrent()) {
            return Worker.apart(task);
        }
        if (!(worker.inbox() instanceof BackgroundInbox)) {
            throw new IllegalStateException(
                    "Cannot " + what + " without its session's lock. Do it in a request or in UI.access.");
        }
        if (Frame.isInBatch()) {
            throw new IllegalStateException("Cannot " + what + " inside a batch or an updater, where waiting for"
                    + " another thread could deadlock. Do it before the batch.");
        }
        try {
            return CompletableFuture.supplyAsync(() -> Worker.apart(task), worker.inbox()::execute)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public <T extends @Nullable Object> Live<T> keep(Worker worker, StoreInstance<Object> result, Job<T> job) {
        Keeper keeper = new Keeper(worker.inbox(), result, job);
        result.engine().extensions().add(keeper);
        keeper.begin();
        return new Kept<>(result);
    }
}
