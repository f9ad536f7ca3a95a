/** A task board that every visitor shares. */
@NullMarked
package org.vaadin.addons.flowstate.demo.board;

import org.jspecify.annotations.NullMarked;
