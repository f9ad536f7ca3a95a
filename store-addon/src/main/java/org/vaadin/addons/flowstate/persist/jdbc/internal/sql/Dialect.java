package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import org.vaadin.addons.flowstate.persist.Backend;

/** What differs between databases. */
public sealed interface Dialect permits H2, Postgres {
    /** The connection is in auto-commit mode, and is left so. */
    boolean append(Connection connection, String name, Backend.Entry entry) throws SQLException;
}
