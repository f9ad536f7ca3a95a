package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;

/** An append is one compound statement, so a node that freezes in the middle of it holds no lock against the rest. */
final class MariaDb implements Dialect {
    private static final String APPEND = """
            BEGIN NOT ATOMIC
              DECLARE moved INT;
              DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN ROLLBACK; RESIGNAL; END;
              START TRANSACTION;
              IF ? = 0 THEN
                INSERT IGNORE INTO flowstate_head (id, store) VALUES (?, ?);
              ELSE
                UPDATE flowstate_head SET id = ? WHERE store = ? AND id = ?;
              END IF;
              SET moved = ROW_COUNT();
              IF moved > 0 THEN
                INSERT INTO flowstate_log (store, version, id, parent, data) VALUES (?, ?, ?, ?, ?);
                INSERT INTO flowstate_notice (notice) VALUES (?);
              END IF;
              COMMIT;
              SELECT moved;
            END""";

    @Override
    public String vendor() {
        return "mariadb";
    }

    @Override
    public boolean hasTable(Connection connection, String table) throws SQLException {
        String sql = "SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = ?";
        return !Sql.query(connection, sql, row -> true, table).isEmpty();
    }

    @Override
    public NoticeRoute route(Connection connection, Connections others, boolean listen) {
        return NoticeRoute.TABLE;
    }

    @Override
    public boolean append(Connection connection, String name, Backend.Entry entry, NoticeRoute route)
            throws SQLException {
        long id = entry.id();
        long parent = entry.parent();
        Object[] arguments = {
            parent,
            id,
            name,
            id,
            name,
            parent,
            name,
            entry.version(),
            id,
            parent,
            entry.data(),
            Notices.appended(name, entry.version())
        };
        return Sql.query(connection, APPEND, row -> row.getInt(1) > 0, arguments)
                .getFirst();
    }

    // A semi-synchronous replica confirms the binary log in order. An update that changes nothing would not be in it.
    @Override
    public void sync(Connection connection, String name) throws SQLException {
        Sql.update(connection, "INSERT INTO flowstate_notice (notice) VALUES ('sync')");
    }
}
