/** Ties the parts of any feature to a page or a session, and ends them with it. */
@NullMarked
package org.vaadin.addons.flowstate.internal.page;

import org.jspecify.annotations.NullMarked;
