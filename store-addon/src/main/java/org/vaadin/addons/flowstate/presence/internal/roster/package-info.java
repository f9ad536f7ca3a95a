/** Knows who is in which topic, on this node and on the others. */
@NullMarked
package org.vaadin.addons.flowstate.presence.internal.roster;

import org.jspecify.annotations.NullMarked;
