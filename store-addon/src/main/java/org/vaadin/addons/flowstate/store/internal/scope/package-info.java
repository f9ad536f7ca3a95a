/** Ties containers to sessions, tabs, UIs and providers, and finds the one that a caller means. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.scope;

import org.jspecify.annotations.NullMarked;
