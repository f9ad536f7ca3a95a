package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import com.vaadin.flow.shared.Registration;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;

/**
 * Passes notices through PostgreSQL, and does nothing on other databases. All listeners share one connection, which is
 * replaced whenever it is lost, and given back when the last of them has left.
 */
public final class Notifications {
    private static final int WAIT_MILLIS = 250;
    private static final int WAITS_PER_CHECK = 40;

    private final Database database;
    private final List<Backend.Listener> listeners = new CopyOnWriteArrayList<>();
    private volatile @Nullable Boolean postgres;

    // Guarded by this.
    private boolean running;
    private boolean connected;

    /** An embedded database is not opened just to find that it has no other nodes. */
    public Notifications(Database database, boolean embedded) {
        this.database = database;
        postgres = embedded ? Boolean.FALSE : null;
    }

    public void send(String notice) {
        if (isPostgres()) {
            database.connected(connection -> Database.update(connection, "SELECT pg_notify('flowstate', ?)", notice));
        }
    }

    private boolean isPostgres() {
        Boolean known = postgres;
        if (known == null) {
            known = database.connected(connection ->
                    connection.getMetaData().getDatabaseProductName().equals("PostgreSQL"));
            postgres = known;
        }
        return known;
    }

    public Registration listen(Backend.Listener listener) {
        boolean already;
        synchronized (this) {
            listeners.add(listener);
            already = connected;
            if (!running) {
                running = true;
                Thread.ofPlatform()
                        .name("flowstate-listen")
                        .daemon()
                        .inheritInheritableThreadLocals(false)
                        .start(this::run);
            }
        }
        if (already) {
            listener.listening();
        }
        return () -> listeners.remove(listener);
    }

    private void run() {
        while (isWanted()) {
            try {
                if (!isPostgres()) {
                    return;
                }
                database.connected(this::receive);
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

    private boolean receive(Connection connection) throws SQLException {
        Database.update(connection, "LISTEN flowstate");
        try {
            connected(true).forEach(Backend.Listener::listening);
            PGConnection driver = connection.unwrap(PGConnection.class);
            for (int waits = 1; !listeners.isEmpty(); waits++) {
                for (PGNotification notification : driver.getNotifications(WAIT_MILLIS)) {
                    listeners.forEach(listener -> Notices.tell(listener, notification.getParameter()));
                }
                // Waiting alone would never notice a connection that died without a word.
                if (waits % WAITS_PER_CHECK == 0) {
                    Database.update(connection, "SELECT 1");
                }
            }
            return true;
        } finally {
            connected(false);
            // On a dead connection this fails through the pool's wrapper, which tells the pool to drop it.
            Database.update(connection, "UNLISTEN flowstate");
        }
    }
}
