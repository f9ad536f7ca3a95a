/** Refreshes the rows of a Grid or a TreeGrid without disturbing whoever works in them. */
@NullMarked
package org.vaadin.addons.flowstate.bind.internal.grid;

import org.jspecify.annotations.NullMarked;
