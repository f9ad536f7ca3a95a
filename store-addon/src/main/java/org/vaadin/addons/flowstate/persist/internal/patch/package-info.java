/** Turns changes into patches and back, and merges what is stored. */
@NullMarked
package org.vaadin.addons.flowstate.persist.internal.patch;

import org.jspecify.annotations.NullMarked;
