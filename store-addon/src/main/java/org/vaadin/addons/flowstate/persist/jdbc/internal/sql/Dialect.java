package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;
import org.vaadin.addons.flowstate.persist.Backend;

/** What differs between databases. Connections are in auto-commit mode, and are left so. */
sealed interface Dialect permits H2, MariaDb, Postgres {

    /** Empty if the database is not supported. */
    static Optional<Dialect> of(DatabaseMetaData database) throws SQLException {
        // MySQL's driver calls every server MySQL.
        return Optional.ofNullable(
                switch (database.getDatabaseProductName()) {
                    case "PostgreSQL" -> new Postgres();
                    case "H2" -> new H2();
                    case "MariaDB", "MySQL" ->
                        database.getDatabaseProductVersion().contains("MariaDB") ? new MariaDb() : null;
                    default -> null;
                });
    }

    /** The folder of its schema, as Spring Boot spells {@code {vendor}}. */
    String vendor();

    /** Before the first call that needs the tables. */
    default void setUp(Connection connection) throws SQLException {}

    boolean hasTable(Connection connection, String table) throws SQLException;

    /** The route that it can offer, whether or not the table for it is there. */
    NoticeRoute route(Connection connection, Connections others, boolean listen) throws SQLException;

    boolean append(Connection connection, String name, Backend.Entry entry, NoticeRoute route) throws SQLException;

    /** See {@link Backend#sync}. */
    void sync(Connection connection, String name) throws SQLException;

    default void delete(Connection connection, String name) throws SQLException {
        Sql.inTransaction(connection, transaction -> {
            Sql.update(transaction, "DELETE FROM flowstate_head WHERE store = ?", name);
            Sql.update(transaction, "DELETE FROM flowstate_log WHERE store = ?", name);
            return true;
        });
    }
}
