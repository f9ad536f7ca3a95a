package org.vaadin.addons.flowstate.persist.jdbc;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.shared.Registration;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Database;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.H2;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Notifications;

/**
 * Keeps durable stores in two tables of an H2 or a PostgreSQL database. It creates them when first used, unless they were
 * made from {@code META-INF/flowstate/schema.sql} in this jar.
 *
 * <p>Each write commits on a connection of its own, outside any transaction of the caller's. On PostgreSQL, one connection
 * stays in use for hearing other nodes. On H2, the database's write delay is set to 0, which needs an admin user, and
 * only one process may write.
 */
public final class JdbcBackend implements Backend, AutoCloseable {
    private static final int NAMES_PER_QUERY = 500;

    private final Database database;
    private final Notifications notifications;
    private final Runnable closing;

    private JdbcBackend(DataSource source, boolean embedded, Runnable closing) {
        database = new Database(source);
        notifications = new Notifications(database, embedded);
        this.closing = closing;
    }

    /** Uses the database of a connection pool, which stays the caller's to close. Nothing connects until first use. */
    public static JdbcBackend of(DataSource pool) {
        return new JdbcBackend(requireNonNull(pool, "pool"), false, () -> {});
    }

    /**
     * Uses an embedded H2 database, for one process at a time. H2 must be on the class path.
     *
     * @param file its path, to which H2 adds {@code .mv.db}; it is created if need be
     */
    public static JdbcBackend h2(Path file) {
        if (!Database.isPresent("org.h2.Driver")) {
            throw new IllegalStateException("Cannot keep durable stores in " + file
                    + ": H2 is not on the class path. Add com.h2database:h2, or use a DataSource.");
        }
        H2.Embedded embedded = new H2.Embedded(file);
        return new JdbcBackend(embedded.source(), true, embedded::close);
    }

    @Override
    public boolean append(String name, Entry entry) {
        return database.call((connection, dialect) -> {
            try {
                return dialect.append(connection, name, entry);
            } catch (SQLException e) {
                String state = String.valueOf(e.getSQLState());
                // Under a stricter isolation level than usual, this is how a lost race ends.
                if (state.equals("40001")) {
                    return false;
                }
                // Only a refusal of the data or the statement is sure to have left nothing behind.
                throw Database.failure(e, !state.matches("(22|23|25|42).*"));
            }
        });
    }

    @Override
    public List<Entry> read(String name, long after) {
        return database.call((connection, dialect) -> {
            String sql =
                    "SELECT version, id, parent, data FROM flowstate_log WHERE store = ? AND version > ? ORDER BY store, version";
            try (PreparedStatement query = Database.prepare(connection, sql, name, after);
                    ResultSet rows = query.executeQuery()) {
                List<Entry> entries = new ArrayList<>();
                while (rows.next()) {
                    entries.add(new Entry(rows.getLong(1), rows.getLong(2), rows.getLong(3), rows.getString(4)));
                }
                return entries;
            }
        });
    }

    @Override
    public Map<String, Long> heads(Set<String> names) {
        List<String> all = List.copyOf(names);
        return database.call((connection, dialect) -> {
            Map<String, Long> heads = new HashMap<>();
            for (int from = 0; from < all.size(); from += NAMES_PER_QUERY) {
                List<String> some = all.subList(from, Math.min(all.size(), from + NAMES_PER_QUERY));
                String sql =
                        "SELECT store, id FROM flowstate_head WHERE store IN (?" + ", ?".repeat(some.size() - 1) + ")";
                try (PreparedStatement query = Database.prepare(connection, sql, some.toArray());
                        ResultSet rows = query.executeQuery()) {
                    while (rows.next()) {
                        heads.put(rows.getString(1), rows.getLong(2));
                    }
                }
            }
            return heads;
        });
    }

    // No transaction is needed: a log with a snapshot in its middle is as valid as one that starts there.
    @Override
    public void compact(String name, Entry snapshot) {
        database.call((connection, dialect) -> {
            String replace = "UPDATE flowstate_log SET data = ? WHERE store = ? AND version = ? AND id = ?";
            String drop = "DELETE FROM flowstate_log WHERE store = ? AND version < ?";
            return Database.update(connection, replace, snapshot.data(), name, snapshot.version(), snapshot.id()) > 0
                    && Database.update(connection, drop, name, snapshot.version()) > 0;
        });
    }

    @Override
    public Registration listen(Listener listener) {
        return notifications.listen(listener);
    }

    @Override
    public void requestTurn(String name, long version) {
        notifications.send(Notices.turn(name, version));
    }

    @Override
    public void broadcast(String message) {
        notifications.send(Notices.message(message));
    }

    /** Closes the embedded database, if this opened one. Close the stores first. */
    @Override
    public void close() {
        closing.run();
    }
}
