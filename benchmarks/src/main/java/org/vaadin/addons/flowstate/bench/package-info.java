/** Measures Flowstate beside Vaadin's signals, Binder and code wired by hand. {@code Bench} is the way in. */
@NullMarked
package org.vaadin.addons.flowstate.bench;

import org.jspecify.annotations.NullMarked;
