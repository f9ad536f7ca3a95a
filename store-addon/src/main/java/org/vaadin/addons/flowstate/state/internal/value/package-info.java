/** Reads, compares and rebuilds trees of values, apart from any store. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.value;

import org.jspecify.annotations.NullMarked;
