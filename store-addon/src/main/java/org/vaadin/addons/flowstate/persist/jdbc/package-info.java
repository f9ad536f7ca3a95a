/** Keeps durable stores in H2 or PostgreSQL. */
@NullMarked
package org.vaadin.addons.flowstate.persist.jdbc;

import org.jspecify.annotations.NullMarked;
