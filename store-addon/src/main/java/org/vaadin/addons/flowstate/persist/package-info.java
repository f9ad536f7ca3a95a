/** Keeps state as JSON and its changes as patches, so that it outlives a process and is shared between several. */
@NullMarked
package org.vaadin.addons.flowstate.persist;

import org.jspecify.annotations.NullMarked;
