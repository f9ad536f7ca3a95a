/** Starts, finds and ends the instances of stores and hooks, for the application or for one user. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.container;

import org.jspecify.annotations.NullMarked;
