/** The readers of state: derived values and subscriptions. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.react;

import org.jspecify.annotations.NullMarked;
