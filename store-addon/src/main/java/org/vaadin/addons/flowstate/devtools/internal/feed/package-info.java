/** Brings the commits of the stores in reach to a tool, and its writes back to them. */
@NullMarked
package org.vaadin.addons.flowstate.devtools.internal.feed;

import org.jspecify.annotations.NullMarked;
