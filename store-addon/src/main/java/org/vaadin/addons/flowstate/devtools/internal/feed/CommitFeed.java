package org.vaadin.addons.flowstate.devtools.internal.feed;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializablePredicate;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.store.Running;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Brings the commits of the stores in a component's reach to that component, while it is attached.
 *
 * <p>A writer only adds to a bounded queue. All else is done when a response to the browser is about to be written, which
 * others' writes ask for a few times a second at most, so a browser that has gone quiet costs nothing more. What is
 * queued may be an application store's, so none of it is serialized.
 */
public final class CommitFeed implements Serializable {
    public static final int MOST_STORES = 200;
    public static final int MOST_EVENTS = 100;
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Component owner;
    private final SerializablePredicate<Running> filter;
    private final Sink sink;
    private final Registrations watching = new Registrations();
    private transient @Nullable CommitQueue commits;

    public record Event(Running source, Commit<?> commit, Instant time) {}

    public interface Sink extends Serializable {

        /** All that was shown is void: the feed has begun anew, or has stopped. */
        void clear();

        /**
         * Shows what has happened since the last call.
         *
         * @param missed whether events before these did not fit the queue
         */
        void show(List<Running> reach, List<Event> events, boolean missed);
    }

    public CommitFeed(Component owner, SerializablePredicate<Running> filter, Sink sink) {
        this.owner = owner;
        this.filter = requireNonNull(filter, "filter");
        this.sink = sink;
    }

    public void start() {
        stop();
        Live<List<Running>> running = Stores.current().running();
        watching.add(running.subscribe(owner, this::reach));
        reach(running.peek());
    }

    public void stop() {
        watching.remove();
        if (commits != null) {
            commits.follow(List.of());
            commits = null;
            sink.clear();
        }
    }

    /** Has the sink called before the next response. */
    public void refresh() {
        if (commits != null) {
            commits.request();
        }
    }

    /** Also called once after a session is restored, which is what starts the feed again. */
    private void reach(List<Running> all) {
        if (commits == null) {
            commits = new CommitQueue(owner.getUI().orElseThrow());
            sink.clear();
        }
        commits.follow(all.stream().filter(filter).limit(MOST_STORES).toList());
        refresh();
    }

    private void flush() {
        if (commits != null) {
            commits.flush();
        }
    }

    private final class CommitQueue {
        private final UI ui;
        private final VaadinSession session;
        private final Worker worker;
        private final AtomicBoolean scheduled = new AtomicBoolean();

        // Guarded by this.
        private final Deque<Event> queue = new ArrayDeque<>();
        private boolean missed;

        // Guarded by the session's lock.
        private Map<Running, Registration> listening = Map.of();
        private boolean requested;

        CommitQueue(UI ui) {
            this.ui = ui;
            session = ui.getSession();
            worker = Worker.of(session);
        }

        void follow(List<Running> reach) {
            Map<Running, Registration> next = new LinkedHashMap<>();
            for (Running running : reach) {
                Registration known = listening.get(running);
                next.put(running, known != null ? known : running.store().listen(commit -> hear(running, commit)));
            }
            listening.forEach((running, registration) -> {
                if (!next.containsKey(running)) {
                    registration.remove();
                }
            });
            listening = next;
        }

        private void hear(Running source, Commit<?> commit) {
            if (!source.isHook()) {
                enqueue(new Event(source, commit, Instant.now()));
            }
            if (UI.getCurrent() == ui && session.hasLock()) {
                request();
            } else if (scheduled.compareAndSet(false, true)) {
                var unused = worker.execute(PAUSE, this::request);
            }
        }

        private synchronized void enqueue(Event event) {
            if (queue.size() == MOST_EVENTS) {
                queue.removeFirst();
                missed = true;
            }
            queue.add(event);
        }

        void request() {
            if (!requested && commits == this && owner.isAttached()) {
                requested = true;
                PageTree.beforeResponse(owner, CommitFeed.this::flush);
            }
        }

        void flush() {
            requested = false;
            scheduled.set(false);
            List<Event> events;
            boolean lost;
            synchronized (this) {
                events = List.copyOf(queue);
                lost = missed;
                queue.clear();
                missed = false;
            }
            sink.show(List.copyOf(listening.keySet()), events, lost);
        }
    }
}
