/** Tools for looking into running stores: an inspector, and a bridge to the Redux DevTools browser extension. */
@NullMarked
package org.vaadin.addons.flowstate.devtools;

import org.jspecify.annotations.NullMarked;
