/** Keeps a hook running, with the state, effects and timers that last from run to run. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.hook;

import org.jspecify.annotations.NullMarked;
