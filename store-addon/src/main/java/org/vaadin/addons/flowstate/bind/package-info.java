/**
 * Texts, fields, lists, queries and conditions into components. For other values, Vaadin's own {@code bindXxx} methods
 * take any link.
 */
@NullMarked
package org.vaadin.addons.flowstate.bind;

import org.jspecify.annotations.NullMarked;
