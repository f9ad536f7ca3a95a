/** Turns values into JSON and back. */
@NullMarked
package org.vaadin.addons.flowstate.persist.internal.json;

import org.jspecify.annotations.NullMarked;
