package org.vaadin.addons.flowstate.persist.jdbc;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.shared.Registration;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.internal.log.Notices;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Connections;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Database;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.EmbeddedH2;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Notifications;
import org.vaadin.addons.flowstate.persist.jdbc.internal.sql.Sql;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * Keeps durable stores in tables of a PostgreSQL, MariaDB or H2 database. It creates them when first used, unless they were
 * made from the scripts under {@code META-INF/flowstate} in this jar.
 *
 * <p>Each write commits on a connection of its own, outside any transaction of the caller's. Beside a HikariCP pool it opens
 * a small one with the same settings, so that writers who hold connections cannot starve it. Any other pool is used as it
 * is, and should serve only this. On PostgreSQL, one connection stays in use for hearing other nodes. On H2, the database's
 * write delay is set to 0, which needs an admin user, and only one process may write.
 */
public final class JdbcBackend implements Backend, AutoCloseable {
    private static final int NAMES_PER_QUERY = 500;

    private final Connections connections;
    private final @Nullable EmbeddedH2 embedded;
    private final boolean createTables;
    private final boolean listen;
    private final Database database;
    private final Notifications notifications;

    private JdbcBackend(Connections connections, @Nullable EmbeddedH2 embedded, boolean createTables, boolean listen) {
        this.connections = connections;
        this.embedded = embedded;
        this.createTables = createTables;
        this.listen = listen;
        database = new Database(connections, createTables, listen);
        notifications = new Notifications(database, embedded != null);
    }

    /** Uses the database of a connection pool, which stays the caller's to close. Nothing connects until first use. */
    public static JdbcBackend of(DataSource pool) {
        return new JdbcBackend(new Connections(requireNonNull(pool, "pool")), null, true, true);
    }

    /**
     * Uses an embedded H2 database, for one process at a time. H2 must be on the class path.
     *
     * @param file its path, to which H2 adds {@code .mv.db}; it is created if need be
     */
    public static JdbcBackend h2(Path file) {
        if (!Shape.isPresent("org.h2.Driver")) {
            throw new IllegalStateException("Cannot keep durable stores in " + file
                    + ": H2 is not on the class path. Add com.h2database:h2, or use a DataSource.");
        }
        EmbeddedH2 embedded = new EmbeddedH2(file);
        return new JdbcBackend(new Connections(embedded.source()), embedded, true, true);
    }

    /** Returns a backend like this one that runs no DDL. If a table is missing, a store's first use names the script. */
    public JdbcBackend withoutCreatingTables() {
        return new JdbcBackend(connections, embedded, false, listen);
    }

    /**
     * Returns a backend like this one that never uses PostgreSQL's {@code LISTEN} and {@code NOTIFY}, as a pooler in
     * transaction mode requires. Nodes then hear each other through a table, so all of them need this setting.
     */
    public JdbcBackend withoutListening() {
        return new JdbcBackend(connections, embedded, createTables, false);
    }

    @Override
    public boolean append(String name, Entry entry) {
        return database.append(name, entry);
    }

    @Override
    public void sync(String name) {
        database.sync(name);
    }

    @Override
    public List<Entry> read(String name, long after) {
        String sql =
                "SELECT version, id, parent, data, store FROM flowstate_log WHERE store = ? AND version > ? ORDER BY store, version";
        return database.call(connection -> Sql.query(
                connection,
                sql,
                row -> {
                    requireSame(name, row.getString(5));
                    return new Entry(row.getLong(1), row.getLong(2), row.getLong(3), row.getString(4));
                },
                name,
                after));
    }

    private static void requireSame(String name, String found) {
        if (!name.equals(found)) {
            throw new FormatException(
                    FormatException.Reason.UNSUPPORTED,
                    "the database takes its name for another's. Give the column 'store' of flowstate_head and"
                            + " flowstate_log a collation that tells case, accents and spaces apart, or in H2 the"
                            + " type VARCHAR_CASESENSITIVE.",
                    null);
        }
    }

    @Override
    public Map<String, Long> heads(Set<String> names) {
        List<String> all = List.copyOf(names);
        return database.call(connection -> {
            Map<String, Long> heads = new HashMap<>();
            for (int from = 0; from < all.size(); from += NAMES_PER_QUERY) {
                List<String> some = all.subList(from, Math.min(all.size(), from + NAMES_PER_QUERY));
                String sql =
                        "SELECT store, id FROM flowstate_head WHERE store IN (?" + ", ?".repeat(some.size() - 1) + ")";
                Sql.query(connection, sql, row -> Map.entry(row.getString(1), row.getLong(2)), some.toArray())
                        .forEach(head -> heads.put(head.getKey(), head.getValue()));
            }
            return heads;
        });
    }

    // No transaction is needed: a log with a snapshot in its middle is as valid as one that starts there.
    @Override
    public void compact(String name, Entry snapshot) {
        String replace = "UPDATE flowstate_log SET data = ? WHERE store = ? AND version = ? AND id = ?";
        // The log may have been deleted and begun anew in between.
        String drop = "DELETE FROM flowstate_log WHERE store = ? AND version < ? AND EXISTS"
                + " (SELECT 1 FROM flowstate_log kept WHERE kept.store = ? AND kept.version = ? AND kept.id = ?)";
        database.call(connection -> Sql.update(
                                connection, replace, snapshot.data(), name, snapshot.version(), snapshot.id())
                        > 0
                && Sql.update(connection, drop, name, snapshot.version(), name, snapshot.version(), snapshot.id()) > 0);
    }

    @Override
    public Set<String> names(String prefix) {
        // With LIKE, MariaDB's index passes over names that go on with a character beyond U+FFFF.
        String sql = "SELECT store FROM flowstate_head WHERE POSITION(? IN store) = 1";
        return Set.copyOf(database.call(connection -> Sql.query(connection, sql, row -> row.getString(1), prefix)));
    }

    @Override
    public void delete(String name) {
        heads(Set.of(name)).keySet().forEach(found -> requireSame(name, found));
        database.delete(name);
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

    /** Closes the pool or the embedded database that this opened. Close the stores first. */
    @Override
    public void close() {
        connections.close();
        if (embedded != null) {
            embedded.close();
        }
    }
}
