/** Tells who a session's user is, and runs background work as that user. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.identity;

import org.jspecify.annotations.NullMarked;
