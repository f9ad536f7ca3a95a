package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

/** How nodes hear of each other through a database. */
enum NoticeRoute {
    /** PostgreSQL's LISTEN and NOTIFY. */
    CHANNEL,
    /** Rows of a table that all nodes poll. */
    TABLE,
    NONE
}
