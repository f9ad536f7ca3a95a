/** Feeds lazy components from a query, and fetches again when its inputs or its data change. */
@NullMarked
package org.vaadin.addons.flowstate.bind.internal.query;

import org.jspecify.annotations.NullMarked;
