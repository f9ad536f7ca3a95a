/** Talks to the Redux DevTools browser extension. */
@NullMarked
package org.vaadin.addons.flowstate.devtools.internal.redux;

import org.jspecify.annotations.NullMarked;
