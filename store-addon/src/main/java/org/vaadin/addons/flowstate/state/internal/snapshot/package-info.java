/** A store at one moment: its value, and its plugins' data per path. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.snapshot;

import org.jspecify.annotations.NullMarked;
