/** A chat that is only a store, a keyed list and Vaadin's message list. */
@NullMarked
package org.vaadin.addons.flowstate.demo.chat;

import org.jspecify.annotations.NullMarked;
