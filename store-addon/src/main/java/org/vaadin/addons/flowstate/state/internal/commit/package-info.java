/** Turns writes into a store's next snapshot, atomically and with its plugins. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.commit;

import org.jspecify.annotations.NullMarked;
