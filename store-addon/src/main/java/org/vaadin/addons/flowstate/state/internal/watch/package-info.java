/** Knows who waits for which path, and finds those whom a commit concerns. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.watch;

import org.jspecify.annotations.NullMarked;
