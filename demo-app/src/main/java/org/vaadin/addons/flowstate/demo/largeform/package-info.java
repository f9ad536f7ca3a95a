/** One form of 5,000 validated fields. */
@NullMarked
package org.vaadin.addons.flowstate.demo.largeform;

import org.jspecify.annotations.NullMarked;
