package org.vaadin.addons.flowstate.presence.internal.roster;

import com.vaadin.flow.shared.Registration;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.internal.cluster.Broadcast;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import tools.jackson.core.JacksonException;

/** The presence of one application on this node: its seats, the lock around them, and the line to the other nodes. */
@SuppressWarnings("serial") // Sessions find it again through their Stores.
public final class PresenceHub implements Registration {

    public final Roster roster = new Roster();
    private final Worker worker = Worker.background();
    private final ReentrantLock lock = new ReentrantLock();
    public final Timeouts timeouts;
    private final SeatExchange seats;
    private @Nullable Broadcast broadcast;
    private volatile boolean closed;
    private volatile boolean warned;

    private PresenceHub(Stores stores) {
        timeouts = Timeouts.of(stores);
        seats = new SeatExchange(roster, timeouts, System::nanoTime);
        change(() -> {
            broadcast =
                    Broadcast.open(stores, "presence", new ClusterListener()).orElse(null);
            if (broadcast != null) {
                seats.sendTo(broadcast::send);
                var unused = after(timeouts.tick(), this::tick);
            }
        });
    }

    public static PresenceHub of(Stores stores) {
        return ApplicationScope.of(stores).service(PresenceHub.class, PresenceHub::new);
    }

    /**
     * Runs code that works on seats, alone and apart from any batch of the caller's. Readers see its changes as one, and
     * run after the lock is released. Does nothing once the application has stopped.
     */
    public void change(Runnable code) {
        Worker.apart(() -> {
            lock.lock();
            try {
                if (!closed) {
                    roster.batch(code);
                }
                return true;
            } finally {
                lock.unlock();
            }
        });
    }

    /** As {@link #change}, later. */
    public Future<?> after(Duration delay, Runnable code) {
        return worker.execute(delay, () -> change(code));
    }

    /** Inside {@link #change}. */
    public SeatExchange seats() {
        return seats;
    }

    private void tick() {
        var unused = after(timeouts.tick(), this::tick);
        seats.tick();
    }

    @Override
    public void remove() {
        change(() -> {
            seats.close();
            closed = true;
        });
        if (broadcast != null) {
            broadcast.close();
        }
    }

    private final class ClusterListener implements Broadcast.Receiver {

        @Override
        public void received(String text) {
            try {
                if (PresenceJson.read(text, SeatNews.NewsHeader.class).format() == SeatNews.FORMAT) {
                    SeatNews news = PresenceJson.read(text, SeatNews.class);
                    change(() -> seats.receive(news));
                    return;
                }
            } catch (JacksonException unreadable) {
                // As for another format. The exception would quote people's names.
            }
            if (!warned) {
                warned = true;
                LoggerFactory.getLogger(PresenceHub.class)
                        .warn(
                                "Another node sends presence in a format that this Flowstate cannot read, so its people are not shown here.");
            }
        }

        @Override
        public void reconnected() {
            change(seats::reconnected);
        }
    }
}
