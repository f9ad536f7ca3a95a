package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.BackendCall;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;

/** A database as it is found on first use: its kind, its tables, and the route that it offers for notices. */
public final class Database {
    private static final String NOTICES = "flowstate_notice";
    private static final Duration RECHECK = Duration.ofSeconds(2);

    final Connections connections;
    private final boolean createTables;
    private final boolean listen;
    private final ReentrantLock settingUp = new ReentrantLock();
    private volatile @Nullable Dialect dialect;
    private volatile @Nullable NoticeRoute offered;
    private volatile boolean hasNotices;
    private volatile long recheckAt = System.nanoTime();

    public Database(Connections connections, boolean createTables, boolean listen) {
        this.connections = connections;
        this.createTables = createTables;
        this.listen = listen;
    }

    /** For work on the tables, which are created first if need be. */
    public <R> R call(Connections.SqlWork<R> work) {
        return connections.lend(connection -> {
            dialect(connection);
            return work.on(connection);
        });
    }

    public boolean append(String name, Backend.Entry entry) {
        BackendCall.preparing();
        return call(connection -> {
            NoticeRoute route = route(connection);
            BackendCall.committing();
            try {
                return dialect(connection).append(connection, name, entry, route);
            } catch (SQLException e) {
                String state = String.valueOf(e.getSQLState());
                // Under a stricter isolation level than usual, this is how a lost race ends.
                if (state.equals("40001")) {
                    return false;
                }
                // Only a refusal of the data or the statement is sure to have left nothing behind.
                throw Sql.failure(e, !state.matches("(22|23|25|42).*"));
            }
        });
    }

    public void sync(String name) {
        call(connection -> {
            dialect(connection).sync(connection, name);
            return true;
        });
    }

    public void delete(String name) {
        call(connection -> {
            dialect(connection).delete(connection, name);
            return true;
        });
    }

    /** Why this kind of database cannot be used, if it cannot. */
    public static Optional<String> unsupported(Connection connection) throws SQLException {
        return Dialect.of(connection.getMetaData()).isPresent() ? Optional.empty() : Optional.of(refusal(connection));
    }

    private static String refusal(Connection connection) throws SQLException {
        return "the database is " + connection.getMetaData().getDatabaseProductName()
                + ", and JdbcBackend supports PostgreSQL, MariaDB and H2.";
    }

    /** Whether there will never be a route. */
    boolean isSilent() {
        return offered == NoticeRoute.NONE;
    }

    /** This creates nothing: an application that only passes news between its nodes has not asked for tables. */
    NoticeRoute route(Connection connection) throws SQLException {
        NoticeRoute route = offered;
        if (route != null && (route != NoticeRoute.TABLE || hasNotices)) {
            return route;
        }
        Optional<Dialect> kind = Dialect.of(connection.getMetaData());
        if (route == null) {
            route = kind.isEmpty() ? NoticeRoute.NONE : kind.get().route(connection, connections, listen);
            offered = route;
        }
        if (route == NoticeRoute.TABLE && System.nanoTime() - recheckAt >= 0) {
            if (kind.orElseThrow().hasTable(connection, NOTICES)) {
                hasNotices = true;
            } else {
                recheckAt = System.nanoTime() + RECHECK.toNanos();
            }
        }
        return route == NoticeRoute.TABLE && !hasNotices ? NoticeRoute.NONE : route;
    }

    private Dialect dialect(Connection connection) throws SQLException {
        Dialect known = dialect;
        if (known != null) {
            return known;
        }
        settingUp.lock();
        try {
            known = Dialect.of(connection.getMetaData()).orElse(null);
            if (known == null) {
                throw new BackendException(refusal(connection), false, null);
            }
            if (dialect == null) {
                known.setUp(connection);
                requireTables(connection, known);
                dialect = known;
            }
            return known;
        } finally {
            settingUp.unlock();
        }
    }

    private void requireTables(Connection connection, Dialect kind) throws SQLException {
        route(connection);
        List<String> missing = new ArrayList<>(List.of("flowstate_head", "flowstate_log"));
        if (offered == NoticeRoute.TABLE) {
            missing.add(NOTICES);
        }
        String script = "META-INF/flowstate/" + kind.vendor() + "/R__flowstate.sql";
        SQLException refusal = null;
        // Nodes that start together trip over each other's CREATE, once for each table.
        for (int attempts = 0; ; attempts++) {
            for (String table : List.copyOf(missing)) {
                if (kind.hasTable(connection, table)) {
                    missing.remove(table);
                }
            }
            if (missing.isEmpty() || !createTables || attempts == 4) {
                break;
            }
            try {
                run(connection, script);
            } catch (SQLException e) {
                refusal = e;
            }
        }
        hasNotices = !missing.contains(NOTICES);
        String remedy = " Run "
                + (missing.contains(NOTICES) || kind instanceof MariaDb ? script : "META-INF/flowstate/schema.sql")
                + " from Flowstate's jar, and let this user read and write its tables.";
        if (kind instanceof Postgres && missing.equals(List.of(NOTICES))) {
            LoggerFactory.getLogger(JdbcBackend.class)
                    .warn(
                            "The table {} is missing, so nodes only poll for changes, and pass no news.{}",
                            NOTICES,
                            remedy);
        } else if (!missing.isEmpty()) {
            throw new BackendException(
                    "the tables " + missing + " are missing" + (createTables ? " and cannot be created." : ".")
                            + remedy,
                    false,
                    refusal);
        }
    }

    private static void run(Connection connection, String script) throws SQLException {
        for (String statement : PageAssets.read("/" + script).split(";\\s*(\n|$)", -1)) {
            if (!statement.isBlank()) {
                Sql.update(connection, statement);
            }
        }
    }
}
