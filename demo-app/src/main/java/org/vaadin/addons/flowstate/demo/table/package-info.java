/** One store of up to 10,000 cells, written tens of thousands of times a second. */
@NullMarked
package org.vaadin.addons.flowstate.demo.table;

import org.jspecify.annotations.NullMarked;
