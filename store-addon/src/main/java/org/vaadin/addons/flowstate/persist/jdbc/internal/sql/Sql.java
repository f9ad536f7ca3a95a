package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.BackendCall;

/** Statements that end with the deadline of the call that runs them. */
public final class Sql {
    private Sql() {}

    public interface RowReader<R> {
        R read(ResultSet row) throws SQLException;
    }

    static PreparedStatement prepare(Connection connection, String sql, Object... arguments) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        try {
            // In H2 the time-out would stay with the connection, for its next user too.
            if (connection.getNetworkTimeout() > 0) {
                statement.setQueryTimeout((int) BackendCall.deadline().left().toSeconds() + 1);
            }
            for (int i = 0; i < arguments.length; i++) {
                statement.setObject(i + 1, arguments[i]);
            }
            return statement;
        } catch (SQLException e) {
            statement.close();
            throw e;
        }
    }

    public static int update(Connection connection, String sql, Object... arguments) throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, arguments)) {
            statement.execute();
            return statement.getUpdateCount();
        }
    }

    public static <R> List<R> query(Connection connection, String sql, RowReader<R> reader, Object... arguments)
            throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, arguments);
                ResultSet rows = statement.executeQuery()) {
            List<R> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        }
    }

    static long number(Connection connection, String sql) throws SQLException {
        return query(connection, sql, row -> row.getLong(1)).getFirst();
    }

    /** Commits if the work returns true. The connection is in auto-commit mode, and is left so. */
    static boolean inTransaction(Connection connection, Connections.SqlWork<Boolean> work) throws SQLException {
        connection.setAutoCommit(false);
        try {
            if (!work.on(connection)) {
                return false;
            }
            connection.commit();
            return true;
        } finally {
            connection.rollback();
            connection.setAutoCommit(true);
        }
    }

    static BackendException failure(Exception cause, boolean mayHaveCommitted) {
        String said = firstLine(cause);
        // A pool's timeout says nothing of why it could not connect.
        if (cause instanceof SQLTransientConnectionException && cause.getCause() instanceof SQLException why) {
            said += ": " + firstLine(why);
        }
        return new BackendException("the database failed (" + said + ").", mayHaveCommitted, cause);
    }

    private static String firstLine(Exception cause) {
        return String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    }
}
