/** Keeps durable stores in PostgreSQL, MariaDB or H2. */
@NullMarked
package org.vaadin.addons.flowstate.persist.jdbc;

import org.jspecify.annotations.NullMarked;
