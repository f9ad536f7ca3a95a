/** Who else is here, and in which field. */
@NullMarked
package org.vaadin.addons.flowstate.presence;

import org.jspecify.annotations.NullMarked;
