/**
 * State as a tree of immutable values, and typed links into it.
 *
 * <p>Applications need {@link org.vaadin.addons.flowstate.state.State} and {@link
 * org.vaadin.addons.flowstate.state.Live}. Plugin authors start at {@link org.vaadin.addons.flowstate.state.Plugin}.
 */
@NullMarked
package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.NullMarked;
