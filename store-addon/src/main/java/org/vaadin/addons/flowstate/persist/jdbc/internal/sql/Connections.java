package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.vaadin.addons.flowstate.persist.BackendException;
import org.vaadin.addons.flowstate.persist.internal.log.BackendCall;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * Lends connections that belong to no transaction and cannot hang. Soon after the caller's deadline a statement is
 * cancelled, so that it does not stay behind on the server; then a silent socket times out; and last the connection is
 * aborted, since only that ends a send that is blocked.
 */
public final class Connections {
    private static final Duration UNTIL_SILENCE = Duration.ofSeconds(2);
    private static final Duration UNTIL_ABORT = Duration.ofSeconds(3);
    private static final ScheduledThreadPoolExecutor TIMER =
            BackgroundThreads.timer(BackgroundThreads.daemon("flowstate-abort").factory());
    private static final String STARVED =
            " The pool gave it no connection. If the database is up, writers may be holding them all"
                    + " while they wait: declare a JdbcBackend with a pool of its own.";

    private final ConnectionSource source;

    interface ConnectionSource {
        Connection get() throws SQLException;

        /** Whether the application may take its connections too. */
        default boolean isShared() {
            return true;
        }

        default void close() {}
    }

    public interface SqlWork<R> {
        R on(Connection connection) throws SQLException;
    }

    public Connections(DataSource given) {
        DataSource pool = Shape.isPresent("org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy")
                ? SpringProxies.behind(given)
                : given;
        source = Shape.isPresent("com.zaxxer.hikari.HikariDataSource") ? OwnPool.beside(pool) : pool::getConnection;
    }

    private static final class SpringProxies {
        // These add nothing to a connection, but the first hands out the connection of the caller's transaction, which
        // is not ours to commit.
        static DataSource behind(DataSource source) {
            try {
                if (source.isWrapperFor(TransactionAwareDataSourceProxy.class)) {
                    return behind(requireNonNull(
                            source.unwrap(TransactionAwareDataSourceProxy.class).getTargetDataSource()));
                }
            } catch (SQLException notAWrapper) {
                return source;
            }
            return source instanceof LazyConnectionDataSourceProxy || source.getClass() == DelegatingDataSource.class
                    ? behind(requireNonNull(((DelegatingDataSource) source).getTargetDataSource()))
                    : source;
        }
    }

    /** One look at a database that may never be used. Empty if it cannot be reached by the deadline. */
    public static <R> Optional<R> peek(DataSource source, Deadline deadline, SqlWork<Optional<R>> work) {
        Connections connections = new Connections(source);
        try {
            return BackendCall.run(connections, deadline, false, () -> connections.lend(work));
        } catch (BackendException unreachable) {
            return Optional.empty();
        } finally {
            connections.close();
        }
    }

    <R> R lend(SqlWork<R> work) {
        return hold(connection -> {
            Future<?> abort = TIMER.schedule(
                    () -> StorageThreads.start(() -> abort(connection)),
                    BackendCall.deadline().left().plus(UNTIL_ABORT).toNanos(),
                    TimeUnit.NANOSECONDS);
            try {
                return work.on(connection);
            } finally {
                abort.cancel(false);
            }
        });
    }

    private static void abort(Connection connection) {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LoggerFactory.getLogger(JdbcBackend.class).debug("Cannot abort a connection", e);
        }
    }

    /** For as long as the work likes. Each statement is still bounded. */
    <R> R hold(SqlWork<R> work) {
        Connection connection = borrow();
        boolean autoCommit = true;
        int timeout = 0;
        try {
            autoCommit = connection.getAutoCommit();
            timeout = connection.getNetworkTimeout();
            int silence =
                    (int) BackendCall.deadline().left().plus(UNTIL_SILENCE).toMillis();
            connection.setNetworkTimeout(Runnable::run, timeout == 0 ? silence : Math.min(timeout, silence));
            connection.setAutoCommit(true);
            return work.on(connection);
        } catch (SQLException e) {
            throw Sql.failure(e, false);
        } finally {
            giveBack(connection, autoCommit, timeout);
        }
    }

    private Connection borrow() {
        String advice = source.isShared() ? STARVED : "";
        BackendCall.ifLate(advice);
        try {
            return source.get();
        } catch (Exception e) {
            BackendException failure = Sql.failure(e, false);
            // What comes from the database or its driver has a state.
            throw e instanceof SQLException own && own.getSQLState() == null
                    ? new BackendException(failure.getMessage() + advice, false, e)
                    : failure;
        } finally {
            BackendCall.ifLate("");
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

    public void close() {
        source.close();
    }
}
