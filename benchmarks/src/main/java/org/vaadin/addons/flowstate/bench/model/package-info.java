/** Work on a whole model, with no components. */
@NullMarked
package org.vaadin.addons.flowstate.bench.model;

import org.jspecify.annotations.NullMarked;
