package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;
import org.vaadin.addons.flowstate.persist.Backend;

/** H2 reports a commit up to half a second before it writes it, and never syncs by itself, so both are seen to here. */
public final class H2 implements Dialect {
    private static final String DUPLICATE = "23505";
    // When transactions race for one row of a database in a file, H2 2.4 can lose a committed update of it, which
    // leaves a
    // head behind its log for good. So appends take turns here, for all backends, since two may share a database.
    private static final Lock APPENDING = new ReentrantLock(true);

    /** Apart, so that nothing else needs H2's classes. */
    public static final class Embedded {
        private final JdbcConnectionPool pool;

        public Embedded(Path file) {
            String path = file.toAbsolutePath().normalize().toString();
            if (path.contains(";")) {
                throw new IllegalArgumentException("H2 cannot open " + path + ". Choose a path without a semicolon.");
            }
            // "retry" survives an interrupted thread. H2's own shutdown hook would close it before the stores have
            // ended.
            pool = JdbcConnectionPool.create("jdbc:h2:retry:" + path + ";DB_CLOSE_ON_EXIT=FALSE", "sa", "");
        }

        public DataSource source() {
            return pool;
        }

        public void close() {
            pool.dispose();
        }
    }

    public H2(Connection connection) throws SQLException {
        Database.update(connection, "SET WRITE_DELAY 0");
    }

    @Override
    public boolean append(Connection connection, String name, Backend.Entry entry) throws SQLException {
        APPENDING.lock();
        try {
            return commit(connection, name, entry);
        } finally {
            APPENDING.unlock();
        }
    }

    private static boolean commit(Connection connection, String name, Backend.Entry entry) throws SQLException {
        connection.setAutoCommit(false);
        try {
            if (!moveHead(connection, name, entry)) {
                return false;
            }
            Database.update(
                    connection,
                    "INSERT INTO flowstate_log (store, version, id, parent, data) VALUES (?, ?, ?, ?, ?)",
                    name,
                    entry.version(),
                    entry.id(),
                    entry.parent(),
                    entry.data());
            connection.commit();
            Database.update(connection, "CHECKPOINT SYNC");
            return true;
        } finally {
            connection.rollback();
            connection.setAutoCommit(true);
        }
    }

    private static boolean moveHead(Connection connection, String name, Backend.Entry entry) throws SQLException {
        if (entry.parent() != 0) {
            String sql = "UPDATE flowstate_head SET id = ? WHERE store = ? AND id = ?";
            return Database.update(connection, sql, entry.id(), name, entry.parent()) > 0;
        }
        try {
            return Database.update(connection, "INSERT INTO flowstate_head (id, store) VALUES (?, ?)", entry.id(), name)
                    > 0;
        } catch (SQLException e) {
            if (DUPLICATE.equals(e.getSQLState())) {
                return false;
            }
            throw e;
        }
    }
}
