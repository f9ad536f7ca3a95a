/** Runs background work as the user whose session asked for it. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.identity;

import org.jspecify.annotations.NullMarked;
