/** Keeps the children, items and selection of a component in step with state. */
@NullMarked
package org.vaadin.addons.flowstate.bind.internal.binding;

import org.jspecify.annotations.NullMarked;
