/** The persistent lists and maps that writes leave in the state. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.collection;

import org.jspecify.annotations.NullMarked;
