/** Runs woken readers where they belong, after the locks are released and with one task for each UI. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.delivery;

import org.jspecify.annotations.NullMarked;
