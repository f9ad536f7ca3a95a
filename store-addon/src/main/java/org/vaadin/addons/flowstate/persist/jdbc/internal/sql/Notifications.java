package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;

/** Listens to PostgreSQL on one connection, and on a new one whenever that is lost. */
final class Notifications {
    private static final int WAIT_MILLIS = 250;
    private static final int WAITS_PER_CHECK = 40;

    private final Database database;
    private final Backend.Listener listener;
    private volatile boolean stopped;

    Notifications(Database database, Backend.Listener listener) {
        this.database = database;
        this.listener = listener;
    }

    void run() {
        while (!stopped) {
            try {
                database.call((connection, dialect) -> listen(connection));
            } catch (BackendException e) {
                LoggerFactory.getLogger(JdbcBackend.class).debug("Cannot listen to other nodes now", e);
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    private boolean listen(Connection connection) throws SQLException {
        Database.update(connection, "LISTEN flowstate");
        try {
            PGConnection postgres = connection.unwrap(PGConnection.class);
            for (int waits = 1; !stopped; waits++) {
                for (PGNotification notification : postgres.getNotifications(WAIT_MILLIS)) {
                    Notices.tell(listener, notification.getParameter());
                }
                // Waiting alone would never notice a connection that died without a word.
                if (waits % WAITS_PER_CHECK == 0) {
                    Database.update(connection, "SELECT 1");
                }
            }
            return true;
        } finally {
            // On a dead connection this fails through the pool's wrapper, which tells the pool to drop it.
            Database.update(connection, "UNLISTEN flowstate");
        }
    }

    void stop() {
        stopped = true;
    }
}
