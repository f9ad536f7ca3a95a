package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.postgresql.PGConnection;
import org.postgresql.util.PSQLWarning;
import org.postgresql.util.ServerErrorMessage;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.LogNames;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;

/**
 * An append is one statement, so a node that freezes or is cut off in the middle of it holds no lock against the rest.
 *
 * <p>If a commit's wait for a synchronous standby is cancelled, PostgreSQL reports success with a warning, and a failover
 * would lose it. So a write asks for warnings whatever the session's setting is, and takes that one for doubt. It also turns
 * {@code synchronous_commit} on for itself where that is off.
 */
final class Postgres implements Dialect {
    private static final String SURE_COMMIT =
            "set_config('client_min_messages', 'warning', true), set_config('synchronous_commit',"
                    + " COALESCE(NULLIF(current_setting('synchronous_commit'), 'off'), 'on'), true)";
    private static final String FIRST =
            "WITH head AS (INSERT INTO flowstate_head (id, store) SELECT ?, ? WHERE ? = 0 ON CONFLICT DO NOTHING";
    private static final String NEXT = "WITH head AS (UPDATE flowstate_head SET id = ? WHERE store = ? AND id = ?";
    private static final String THEN_LOG = """
             RETURNING store, id),
            logged AS (INSERT INTO flowstate_log (store, version, id, parent, data) SELECT store, ?, id, ?, ? FROM head)
            """;
    private static final int POOLER_PROBES = 5;

    @Override
    public String vendor() {
        return "postgresql";
    }

    @Override
    public boolean hasTable(Connection connection, String table) throws SQLException {
        return Sql.query(connection, "SELECT to_regclass(?) IS NOT NULL", row -> row.getBoolean(1), table)
                .getFirst();
    }

    @Override
    public NoticeRoute route(Connection connection, Connections others, boolean listen) throws SQLException {
        if (listen && sharesSessions(connection, others)) {
            LoggerFactory.getLogger(JdbcBackend.class)
                    .info("A pooler in transaction mode stands before PostgreSQL, so nodes"
                            + " hear each other through the table flowstate_notice, and not by LISTEN.");
            return NoticeRoute.TABLE;
        }
        return listen ? NoticeRoute.CHANNEL : NoticeRoute.TABLE;
    }

    /** Behind such a pooler a LISTEN would stay on a session that others use, whose drivers would hoard the notices. */
    private static boolean sharesSessions(Connection connection, Connections others) throws SQLException {
        long own = session(connection);
        return own != connection.unwrap(PGConnection.class).getBackendPID()
                && others.lend(other -> {
                    for (int i = 0; i < POOLER_PROBES; i++) {
                        if (session(other) == own || session(connection) != own) {
                            return true;
                        }
                    }
                    return false;
                });
    }

    private static long session(Connection connection) throws SQLException {
        return Sql.number(connection, "SELECT pg_backend_pid()");
    }

    @Override
    public boolean append(Connection connection, String name, Backend.Entry entry, NoticeRoute route)
            throws SQLException {
        String thenTell = switch (route) {
            case CHANNEL -> "SELECT pg_notify('flowstate', ?), ";
            case TABLE -> ", told AS (INSERT INTO flowstate_notice (notice) SELECT ? FROM head) SELECT ";
            case NONE -> "SELECT CAST(? AS VARCHAR), ";
        };
        return commit(
                connection,
                (entry.parent() == 0 ? FIRST : NEXT) + THEN_LOG + thenTell + SURE_COMMIT + " FROM head",
                entry.id(),
                name,
                entry.parent(),
                entry.version(),
                entry.parent(),
                entry.data(),
                Notices.appended(name, entry.version()));
    }

    // A standby confirms the write-ahead log in order, so one that has this commit has all before it.
    @Override
    public void sync(Connection connection, String name) throws SQLException {
        String sql = "UPDATE flowstate_head SET id = id WHERE store = ?"
                + " AND (current_setting('synchronous_standby_names') <> '' OR current_setting('synchronous_commit') = 'off') RETURNING "
                + SURE_COMMIT;
        commit(connection, sql, name);
    }

    @Override
    public void delete(Connection connection, String name) throws SQLException {
        Dialect.super.delete(connection, name);
        sync(connection, LogNames.deletionOf(name));
    }

    /** Returns whether the statement found its row. */
    private static boolean commit(Connection connection, String sql, Object... arguments) throws SQLException {
        try (PreparedStatement statement = Sql.prepare(connection, sql, arguments);
                ResultSet rows = statement.executeQuery()) {
            for (SQLWarning warning = statement.getWarnings(); warning != null; warning = warning.getNextWarning()) {
                if (isFromTheWait(warning)) {
                    throw new BackendException(
                            "no synchronous standby has confirmed the commit (" + warning.getMessage() + ").",
                            true,
                            warning);
                }
            }
            return rows.next();
        }
    }

    // Its text is translated and its state is the general one, but the name of the routine is neither.
    private static boolean isFromTheWait(SQLWarning warning) {
        ServerErrorMessage said = warning instanceof PSQLWarning own ? own.getServerErrorMessage() : null;
        String routine = said == null ? null : said.getRoutine();
        return routine == null ? String.valueOf(warning.getSQLState()).startsWith("01") : routine.startsWith("SyncRep");
    }
}
