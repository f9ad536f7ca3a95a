/** Connections, and the SQL of each database. */
@NullMarked
package org.vaadin.addons.flowstate.persist.jdbc.internal.sql;

import org.jspecify.annotations.NullMarked;
