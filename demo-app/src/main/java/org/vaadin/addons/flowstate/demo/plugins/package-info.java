/** A cart that a reducer drives, with undo, a plugin of its own, and the inspector beside it. */
@NullMarked
package org.vaadin.addons.flowstate.demo.plugins;

import org.jspecify.annotations.NullMarked;
