package org.vaadin.addons.flowstate.store.internal.news;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.job.Workers;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * The announcements of one application. The first after a quiet spell is delivered at once, and those that follow are
 * merged into one for each pause, so the last delivery always comes after the last change.
 */
public final class ChangeNews {
    private static final Duration PAUSE = Duration.ofMillis(300);

    private final Stores stores;
    private final Consumer<Set<String>> delivery;
    // Finding the backend may block, so everything about the relay happens here.
    private final Worker worker = Worker.background();
    private @Nullable ChangeRelay relay;
    private volatile boolean followed;

    // Guarded by this.
    private final Set<String> waiting = new HashSet<>();
    private final Set<String> outgoing = new HashSet<>();
    private boolean pausing;
    private volatile boolean closed;

    public ChangeNews(Stores stores, Consumer<Set<String>> delivery) {
        this.stores = stores;
        this.delivery = delivery;
    }

    /** Tells this node and all others. Returns false if the delivery waits for the end of a pause. */
    public boolean announce(Set<String> topics) {
        return accept(topics, true);
    }

    /** Tells only this node. */
    public void hear(Set<String> topics) {
        accept(topics, false);
    }

    private boolean accept(Set<String> topics, boolean own) {
        synchronized (this) {
            if (closed) {
                return true;
            }
            waiting.addAll(topics);
            if (own) {
                outgoing.addAll(topics);
            }
            if (pausing) {
                return false;
            }
            pausing = true;
        }
        // A batch may be undone, and a backend's thread must not run listeners.
        if (own && !ThreadWork.isInBatch()) {
            deliver();
        } else {
            BackgroundThreads.run(this::deliver);
        }
        return true;
    }

    private void deliver() {
        Set<String> topics;
        boolean sending;
        synchronized (this) {
            topics = Set.copyOf(waiting);
            waiting.clear();
            sending = !outgoing.isEmpty();
            pausing = !topics.isEmpty() && !closed;
            if (!pausing) {
                return;
            }
        }
        var unused = BackgroundThreads.after(PAUSE.toNanos(), this::deliver);
        if (sending) {
            worker.execute(this::send);
        }
        delivery.accept(topics);
    }

    /** Someone follows changes, so from now on this node listens to the others. */
    public void follow() {
        if (!followed) {
            followed = true;
            worker.execute(() -> relay().ifPresent(ChangeRelay::listen));
        }
    }

    private void send() {
        Set<String> topics;
        synchronized (this) {
            topics = Set.copyOf(outgoing);
            outgoing.clear();
        }
        if (!topics.isEmpty()) {
            relay().ifPresent(open -> open.send(topics));
        }
    }

    private Optional<ChangeRelay> relay() {
        if (relay == null && !closed) {
            relay = ServiceLoader.load(ChangeRelay.class, ChangeRelay.class.getClassLoader())
                    .findFirst()
                    .filter(found -> found.open(stores, this::hear))
                    .orElse(null);
            if (relay != null && followed) {
                relay.listen();
            }
        }
        return Optional.ofNullable(relay);
    }

    /** Sends what still waits, so that other nodes hear of this one's last commits. */
    public void close() {
        Workers.call(worker, "close the stores", () -> {
            send();
            synchronized (this) {
                closed = true;
            }
            relay().ifPresent(ChangeRelay::close);
            relay = null;
            return true;
        });
    }
}
