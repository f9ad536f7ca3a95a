package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.vaadin.addons.flowstate.persist.Backend;

/** H2 reports a commit up to half a second before it writes it, and never syncs by itself, so both are seen to here. */
final class H2 implements Dialect {
    private static final String DUPLICATE = "23505";
    // When transactions race for one row of a database in a file, H2 2.4 can lose a committed update of it, which
    // leaves a head behind its log for good. So appends take turns, for all backends, since two may share a database.
    private static final Lock APPENDING = new ReentrantLock(true);

    @Override
    public String vendor() {
        return "h2";
    }

    @Override
    public void setUp(Connection connection) throws SQLException {
        Sql.update(connection, "SET WRITE_DELAY 0");
    }

    @Override
    public boolean hasTable(Connection connection, String table) {
        try {
            return Sql.query(connection, "SELECT 1 FROM " + table + " WHERE 1 = 0", row -> true)
                    .isEmpty();
        } catch (SQLException missing) {
            return false;
        }
    }

    @Override
    public NoticeRoute route(Connection connection, Connections others, boolean listen) {
        return NoticeRoute.NONE;
    }

    @Override
    public boolean append(Connection connection, String name, Backend.Entry entry, NoticeRoute route)
            throws SQLException {
        String log = "INSERT INTO flowstate_log (store, version, id, parent, data) VALUES (?, ?, ?, ?, ?)";
        return inTurn(
                connection,
                own -> Sql.inTransaction(
                        own,
                        transaction -> moveHead(transaction, name, entry)
                                && Sql.update(
                                                transaction,
                                                log,
                                                name,
                                                entry.version(),
                                                entry.id(),
                                                entry.parent(),
                                                entry.data())
                                        > 0));
    }

    @Override
    public void delete(Connection connection, String name) throws SQLException {
        inTurn(connection, own -> {
            Dialect.super.delete(own, name);
            return true;
        });
    }

    private boolean inTurn(Connection connection, Connections.SqlWork<Boolean> work) throws SQLException {
        APPENDING.lock();
        try {
            boolean committed = work.on(connection);
            if (committed) {
                sync(connection, "");
            }
            return committed;
        } finally {
            APPENDING.unlock();
        }
    }

    @Override
    public void sync(Connection connection, String name) throws SQLException {
        Sql.update(connection, "CHECKPOINT SYNC");
    }

    private static boolean moveHead(Connection connection, String name, Backend.Entry entry) throws SQLException {
        if (entry.parent() != 0) {
            String sql = "UPDATE flowstate_head SET id = ? WHERE store = ? AND id = ?";
            return Sql.update(connection, sql, entry.id(), name, entry.parent()) > 0;
        }
        try {
            return Sql.update(connection, "INSERT INTO flowstate_head (id, store) VALUES (?, ?)", entry.id(), name) > 0;
        } catch (SQLException e) {
            if (DUPLICATE.equals(e.getSQLState())) {
                return false;
            }
            throw e;
        }
    }
}
