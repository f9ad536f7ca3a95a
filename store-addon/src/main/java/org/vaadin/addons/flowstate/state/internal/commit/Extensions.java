package org.vaadin.addons.flowstate.state.internal.commit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Journal;
import org.vaadin.addons.flowstate.state.internal.delivery.ListenerFailures;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** The extensions of one store, and the queue through which they hear its commits in order. */
public final class Extensions implements Serializable {
    private final String store;
    private final @Nullable VaadinSession session;
    private transient volatile List<Extension<@Nullable Object>> all = List.of();

    private transient @Nullable Queue<QueuedCommit> queue;
    private transient boolean announcing;

    private record QueuedCommit(Commit<@Nullable Object> commit, int cause) {}

    Extensions(String store, @Nullable VaadinSession session) {
        this.store = store;
        this.session = session;
    }

    /** A tool's listener. It may belong to any session, so it is never serialized with the store. */
    @SuppressWarnings("serial")
    private record ToolListener(Consumer<Commit<@Nullable Object>> consumer) implements Extension<@Nullable Object> {
        @Override
        public void onBatchEnd(Commit<@Nullable Object> commit) {
            consumer.accept(commit);
        }
    }

    public synchronized void add(Extension<?> extension) {
        requireNonNull(extension, "Plugin.attach must return an extension");
        if (all.stream().noneMatch(known -> known == extension)) {
            all = Stream.concat(all.stream(), Stream.of(Values.<Extension<@Nullable Object>>cast(extension)))
                    .toList();
        }
    }

    public Registration listen(Consumer<Commit<@Nullable Object>> consumer) {
        ToolListener listener = new ToolListener(consumer);
        add(listener);
        return () -> remove(listener);
    }

    private synchronized void remove(ToolListener listener) {
        all = all.stream().filter(known -> known != listener).toList();
    }

    /** Those of plugins, without the listeners of tools. */
    List<Extension<@Nullable Object>> ofPlugins() {
        List<Extension<@Nullable Object>> now = all;
        for (Extension<@Nullable Object> extension : now) {
            if (extension instanceof ToolListener) {
                return now.stream()
                        .filter(known -> !(known instanceof ToolListener))
                        .toList();
            }
        }
        return now;
    }

    public List<Extension<@Nullable Object>> all() {
        return all;
    }

    public <E> Optional<E> find(Class<E> type) {
        for (Extension<@Nullable Object> extension : all) {
            if (type.isInstance(extension)) {
                return Optional.of(type.cast(extension));
            }
        }
        return Optional.empty();
    }

    @Nullable
    Object initialValue(@Nullable Object proposed, @Nullable Journal<?> journal, Consumer<@Nullable Object> chosen) {
        Object value = proposed;
        for (Extension<@Nullable Object> extension : all) {
            Object before = value;
            value = extension.initialValue(before);
            // A journal only carries on from what was stored.
            if (value != before && extension != journal) {
                chosen.accept(value);
            }
        }
        return value;
    }

    /** Under the write lock, which fixes the order. */
    synchronized void enqueue(Commit<@Nullable Object> commit, int cause) {
        if (queue == null) {
            queue = new ArrayDeque<>(2);
        }
        queue.add(new QueuedCommit(commit, cause));
    }

    // A thread that finds another one announcing leaves its commit to that one. Waiting for a turn would be a lock by
    // another name: a listener may need a session whose holder is writing here.
    void announce(ThreadWork work) {
        QueuedCommit next = take(true);
        int outer = work.cause;
        try {
            for (; next != null; next = take(false)) {
                Commit<@Nullable Object> commit = next.commit();
                work.cause = next.cause();
                each(extension -> extension.onBatchStart(commit));
                for (Change change : commit.changes()) {
                    each(extension -> extension.onChange(change, commit));
                }
                each(extension -> extension.onBatchEnd(commit));
            }
        } finally {
            work.cause = outer;
            if (next != null) {
                synchronized (this) {
                    announcing = false;
                }
            }
        }
    }

    private synchronized @Nullable QueuedCommit take(boolean first) {
        if (first && announcing) {
            return null;
        }
        QueuedCommit next = queue == null ? null : queue.poll();
        announcing = next != null;
        return next;
    }

    void destroy() {
        for (Extension<@Nullable Object> extension : all.reversed()) {
            call(extension, Extension::destroy);
        }
    }

    public void each(Consumer<Extension<@Nullable Object>> callback) {
        for (Extension<@Nullable Object> extension : all) {
            call(extension, callback);
        }
    }

    private void call(Extension<@Nullable Object> extension, Consumer<Extension<@Nullable Object>> callback) {
        try {
            callback.accept(extension);
        } catch (Throwable e) {
            report("Plugin " + extension.getClass().getName(), e);
        }
    }

    public void report(String who, Throwable failure) {
        ListenerFailures.report(session, who + " of store '" + store + "'", failure);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(ofPlugins().toArray());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        all = List.of();
        in.defaultReadObject();
        all = Values.cast(List.of((Object[]) in.readObject()));
    }
}
