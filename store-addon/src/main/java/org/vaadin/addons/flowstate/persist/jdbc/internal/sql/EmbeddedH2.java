package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.nio.file.Path;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;

/** A database in a file. Apart, so that nothing else needs H2's classes. */
public final class EmbeddedH2 {
    private final JdbcConnectionPool pool;

    public EmbeddedH2(Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        if (path.contains(";")) {
            throw new IllegalArgumentException("H2 cannot open " + path + ". Choose a path without a semicolon.");
        }
        // "retry" survives an interrupt. H2's own shutdown hook would close it before the stores have ended.
        pool = JdbcConnectionPool.create("jdbc:h2:retry:" + path + ";DB_CLOSE_ON_EXIT=FALSE", "sa", "");
    }

    public DataSource source() {
        return pool;
    }

    public void close() {
        pool.dispose();
    }
}
