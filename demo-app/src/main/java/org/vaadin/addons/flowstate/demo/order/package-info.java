/** An order form in four tabs, over a draft that belongs to the browser tab. */
@NullMarked
package org.vaadin.addons.flowstate.demo.order;

import org.jspecify.annotations.NullMarked;
