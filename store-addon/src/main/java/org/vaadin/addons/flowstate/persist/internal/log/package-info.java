/** Keeps a store in step with its log in a backend. */
@NullMarked
package org.vaadin.addons.flowstate.persist.internal.log;

import org.jspecify.annotations.NullMarked;
