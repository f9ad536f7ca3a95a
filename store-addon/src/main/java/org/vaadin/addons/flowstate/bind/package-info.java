/** Lists and conditions into components. For single values, Vaadin's own {@code bindXxx} methods take any link. */
@NullMarked
package org.vaadin.addons.flowstate.bind;

import org.jspecify.annotations.NullMarked;
