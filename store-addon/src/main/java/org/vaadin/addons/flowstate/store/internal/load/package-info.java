/** Runs slow loads for hooks and loaders, and decides when one is due. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.load;

import org.jspecify.annotations.NullMarked;
