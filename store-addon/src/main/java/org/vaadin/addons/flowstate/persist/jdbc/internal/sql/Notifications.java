package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import com.vaadin.flow.shared.Registration;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;

/**
 * Passes notices by the route that the database offers. On PostgreSQL's channel all listeners share one connection, which
 * is replaced whenever it is lost, and given back when the last of them has left. A table is polled, which holds none.
 */
public final class Notifications {
    private static final int WAIT_MILLIS = 250;
    private static final int WAITS_PER_CHECK = 40;
    private static final Duration POLL = Duration.ofMillis(200);

    private final Database database;
    private final List<Backend.Listener> listeners = new CopyOnWriteArrayList<>();
    private final boolean embedded;

    // Guarded by this.
    private boolean running;
    private boolean connected;

    /** An embedded database is not opened just to find that it has no other nodes. */
    public Notifications(Database database, boolean embedded) {
        this.database = database;
        this.embedded = embedded;
    }

    public void send(String notice) {
        if (!isSilent()) {
            database.connections.lend(connection -> switch (database.route(connection)) {
                case CHANNEL -> Sql.update(connection, "SELECT pg_notify('flowstate', ?)", notice);
                case TABLE -> Sql.update(connection, "INSERT INTO flowstate_notice (notice) VALUES (?)", notice);
                case NONE -> 0;
            });
        }
    }

    private boolean isSilent() {
        return embedded || database.isSilent();
    }

    public Registration listen(Backend.Listener listener) {
        boolean already;
        synchronized (this) {
            listeners.add(listener);
            already = connected;
            if (!running) {
                running = true;
                BackgroundThreads.daemon("flowstate-listen").start(this::run);
            }
        }
        if (already) {
            listener.listening();
        }
        return () -> listeners.remove(listener);
    }

    private void run() {
        while (isWanted() && !isSilent()) {
            try {
                switch (database.connections.lend(database::route)) {
                    case CHANNEL -> database.connections.hold(this::receive);
                    case TABLE -> poll();
                    case NONE -> StorageThreads.pause(POLL.multipliedBy(5));
                }
            } catch (BackendException e) {
                LoggerFactory.getLogger(JdbcBackend.class).debug("Cannot listen to other nodes now", e);
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    private synchronized boolean isWanted() {
        running = !listeners.isEmpty();
        return running;
    }

    private synchronized List<Backend.Listener> connected(boolean now) {
        connected = now;
        return List.copyOf(listeners);
    }

    private void poll() {
        NoticeTable table = database.connections.lend(NoticeTable::new);
        try {
            connected(true).forEach(Backend.Listener::listening);
            do {
                StorageThreads.pause(POLL);
            } while (!listeners.isEmpty()
                    && database.connections.lend(connection -> table.poll(connection, this::tell)));
        } finally {
            connected(false);
        }
    }

    private void tell(String notice) {
        listeners.forEach(listener -> Notices.tell(listener, notice));
    }

    private boolean receive(Connection connection) throws SQLException {
        Sql.update(connection, "LISTEN flowstate");
        try {
            connected(true).forEach(Backend.Listener::listening);
            PGConnection driver = connection.unwrap(PGConnection.class);
            for (int waits = 1; !listeners.isEmpty(); waits++) {
                for (PGNotification notification : driver.getNotifications(WAIT_MILLIS)) {
                    tell(notification.getParameter());
                }
                // Waiting alone would never notice a connection that died without a word.
                if (waits % WAITS_PER_CHECK == 0) {
                    Sql.update(connection, "SELECT 1");
                }
            }
            return true;
        } finally {
            connected(false);
            // On a dead connection this fails through the pool's wrapper, which tells the pool to drop it.
            Sql.update(connection, "UNLISTEN flowstate");
        }
    }
}
