package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;

/** An append is one statement, so a node that freezes or is cut off in the middle of it holds no lock against the rest. */
final class Postgres implements Dialect {
    private static final String THEN_LOG_AND_NOTIFY = """
             RETURNING store, id),
            logged AS (INSERT INTO flowstate_log (store, version, id, parent, data) SELECT store, ?, id, ?, ? FROM head)
            SELECT pg_notify('flowstate', ?) FROM head""";
    private static final String FIRST =
            "WITH head AS (INSERT INTO flowstate_head (id, store) SELECT ?, ? WHERE ? = 0 ON CONFLICT DO NOTHING"
                    + THEN_LOG_AND_NOTIFY;
    private static final String NEXT =
            "WITH head AS (UPDATE flowstate_head SET id = ? WHERE store = ? AND id = ?" + THEN_LOG_AND_NOTIFY;

    @Override
    public boolean append(Connection connection, String name, Backend.Entry entry) throws SQLException {
        try (PreparedStatement statement = Database.prepare(
                        connection,
                        entry.parent() == 0 ? FIRST : NEXT,
                        entry.id(),
                        name,
                        entry.parent(),
                        entry.version(),
                        entry.parent(),
                        entry.data(),
                        Notices.appended(name, entry.version()));
                ResultSet moved = statement.executeQuery()) {
            return moved.next();
        }
    }
}
