/** The one three-way merge: what two sides have made of a baseline gives a result and the paths that conflict. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.merge;

import org.jspecify.annotations.NullMarked;
