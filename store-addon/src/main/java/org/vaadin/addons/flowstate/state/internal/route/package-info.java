/** Takes a link from the root to its value, for a read or a write. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.route;

import org.jspecify.annotations.NullMarked;
