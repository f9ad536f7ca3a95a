package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;

/** Lends connections that belong to no transaction and cannot hang, to a database that has the tables. */
public final class Database {
    private static final int STATEMENT_SECONDS = 20;
    private static final int SILENCE_MILLIS = 30_000;

    private final DataSource source;
    private final ReentrantLock settingUp = new ReentrantLock();
    private volatile @Nullable Dialect dialect;

    public interface Work<R> {
        R on(Connection connection, Dialect dialect) throws SQLException;
    }

    public Database(DataSource source) {
        this.source = isPresent("org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy")
                ? SpringProxies.withoutTransactions(source)
                : source;
    }

    private static final class SpringProxies {
        // That proxy hands out the connection of the caller's transaction, which is not ours to commit.
        static DataSource withoutTransactions(DataSource source) {
            try {
                return source.isWrapperFor(TransactionAwareDataSourceProxy.class)
                        ? requireNonNull(source.unwrap(TransactionAwareDataSourceProxy.class)
                                .getTargetDataSource())
                        : source;
            } catch (SQLException notAWrapper) {
                return source;
            }
        }
    }

    public static boolean isPresent(String type) {
        try {
            Class.forName(type, false, Database.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    public interface PlainWork<R> {
        R on(Connection connection) throws SQLException;
    }

    public <R> R call(Work<R> work) {
        return connected(connection -> work.on(connection, dialect(connection)));
    }

    /** For work that needs no tables: it leaves the database as it is, whatever its kind. */
    <R> R connected(PlainWork<R> work) {
        Connection connection;
        try {
            connection = source.getConnection();
        } catch (SQLException | IllegalStateException e) {
            throw failure(e, false);
        }
        boolean autoCommit = true;
        int timeout = 0;
        try {
            autoCommit = connection.getAutoCommit();
            timeout = connection.getNetworkTimeout();
            connection.setAutoCommit(true);
            connection.setNetworkTimeout(Runnable::run, timeout == 0 ? SILENCE_MILLIS : timeout);
            return work.on(connection);
        } catch (SQLException e) {
            throw failure(e, false);
        } finally {
            giveBack(connection, autoCommit, timeout);
        }
    }

    // The work is done or has failed by now, and a failure here must not say otherwise.
    private static void giveBack(Connection connection, boolean autoCommit, int timeout) {
        try (connection) {
            connection.setAutoCommit(autoCommit);
            connection.setNetworkTimeout(Runnable::run, timeout);
        } catch (SQLException e) {
            LoggerFactory.getLogger(JdbcBackend.class).debug("Cannot give a connection back", e);
        }
    }

    private Dialect dialect(Connection connection) throws SQLException {
        Dialect known = dialect;
        if (known != null) {
            return known;
        }
        settingUp.lock();
        try {
            String product = connection.getMetaData().getDatabaseProductName();
            known = switch (product) {
                case "PostgreSQL" -> new Postgres();
                case "H2" -> new H2(connection);
                default ->
                    throw new BackendException(
                            "the database is " + product + ", and JdbcBackend supports PostgreSQL and H2.",
                            false,
                            null);
            };
            createTables(connection);
            dialect = known;
            return known;
        } finally {
            settingUp.unlock();
        }
    }

    private static void createTables(Connection connection) {
        SQLException refusal = null;
        // Nodes that start together trip over each other's CREATE, once for each table.
        for (int attempts = 0; !hasTables(connection); attempts++) {
            if (attempts == 3) {
                throw new BackendException(
                        "the tables are missing and cannot be created. Run META-INF/flowstate/schema.sql from"
                                + " Flowstate's jar, and let this user read and write them.",
                        false,
                        refusal);
            }
            try {
                for (String statement : script().split(";\\s*(\n|$)", -1)) {
                    if (!statement.isBlank()) {
                        update(connection, statement);
                    }
                }
            } catch (SQLException e) {
                refusal = e;
            }
        }
    }

    private static boolean hasTables(Connection connection) {
        try (PreparedStatement query = prepare(connection, "SELECT 1 FROM flowstate_head, flowstate_log WHERE 1 = 0")) {
            return query.execute();
        } catch (SQLException missing) {
            return false;
        }
    }

    private static String script() {
        try (InputStream in = Database.class.getResourceAsStream("/META-INF/flowstate/schema.sql")) {
            return new String(requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static PreparedStatement prepare(Connection connection, String sql, Object... arguments)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        try {
            // In H2 the time-out would stay with the connection, for its next user too.
            if (connection.getNetworkTimeout() > 0) {
                statement.setQueryTimeout(STATEMENT_SECONDS);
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

    public static BackendException failure(Exception cause, boolean mayHaveCommitted) {
        String said = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new BackendException("the database failed (" + said + ").", mayHaveCommitted, cause);
    }
}
