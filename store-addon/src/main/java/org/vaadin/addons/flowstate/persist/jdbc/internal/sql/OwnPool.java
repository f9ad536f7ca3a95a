package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.log.StorageThreads;

/**
 * A small pool beside the application's HikariCP pool, with the same settings. Writers often hold a connection of that one
 * while they wait for the store, and enough of them would leave it none.
 *
 * <p>It opens when it is needed, and closes when it is idle or the application's pool has closed.
 */
final class OwnPool implements Connections.ConnectionSource {
    private static final Duration IDLE = Duration.ofSeconds(10);
    private static final Duration CHECK = Duration.ofMillis(250);
    // Less than a store's usual timeout, so that the error names the reason why no connection could be had.
    private static final long LONGEST_WAIT_MILLIS = 10_000;

    private final HikariDataSource model;
    // Guarded by this.
    private @Nullable HikariDataSource pool;
    private long lastUsed;
    private int borrowing;

    private OwnPool(HikariDataSource model) {
        this.model = model;
    }

    /** A subclass or a wrapper may add to the settings, such as credentials or a schema, so it is used as it is. */
    static Connections.ConnectionSource beside(DataSource source) {
        return source.getClass() == HikariDataSource.class
                ? new OwnPool((HikariDataSource) source)
                : source::getConnection;
    }

    @Override
    public Connection get() throws SQLException {
        HikariDataSource open = enter();
        try {
            return open.getConnection();
        } finally {
            leave();
        }
    }

    @Override
    public boolean isShared() {
        return false;
    }

    private synchronized HikariDataSource enter() throws SQLException {
        if (model.isClosed()) {
            throw new SQLException("The application's connection pool has been closed.");
        }
        if (pool == null) {
            pool = copy();
            StorageThreads.start(this::closeWhenUnused);
        }
        // Credentials may be rotated while the application runs.
        if (!Objects.equals(model.getUsername(), pool.getUsername())
                || !Objects.equals(model.getPassword(), pool.getPassword())) {
            pool.setUsername(model.getUsername());
            pool.setPassword(model.getPassword());
        }
        borrowing++;
        return pool;
    }

    private synchronized void leave() {
        borrowing--;
        lastUsed = System.nanoTime();
    }

    private HikariDataSource copy() {
        HikariDataSource copy = new HikariDataSource();
        model.copyStateTo(copy);
        copy.setPoolName(Objects.requireNonNullElse(model.getPoolName(), "HikariPool") + "-flowstate");
        // One more for listening, which is held for good and is no leak.
        copy.setMaximumPoolSize(Math.max(2, model.getMaximumPoolSize() / 2) + 1);
        copy.setMinimumIdle(0);
        copy.setLeakDetectionThreshold(0);
        copy.setConnectionTimeout(Math.min(model.getConnectionTimeout(), LONGEST_WAIT_MILLIS));
        return copy;
    }

    private void closeWhenUnused() {
        HikariDataSource unused;
        do {
            StorageThreads.pause(CHECK);
            unused = takeIfUnused();
        } while (unused == null && isOpen());
        if (unused != null) {
            unused.close();
        }
    }

    private synchronized boolean isOpen() {
        return pool != null;
    }

    private synchronized @Nullable HikariDataSource takeIfUnused() {
        HikariDataSource open = pool;
        boolean busy = borrowing > 0
                || System.nanoTime() - lastUsed < IDLE.toNanos()
                || (open != null
                        && open.isRunning()
                        && open.getHikariPoolMXBean().getActiveConnections() > 0);
        if (busy && !model.isClosed()) {
            return null;
        }
        pool = null;
        return open;
    }

    @Override
    public void close() {
        HikariDataSource open;
        synchronized (this) {
            open = pool;
            pool = null;
        }
        if (open != null) {
            open.close();
        }
    }
}
