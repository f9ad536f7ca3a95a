/** The only code that touches what Vaadin does not promise to keep. */
@NullMarked
package org.vaadin.addons.flowstate.internal.vaadin;

import org.jspecify.annotations.NullMarked;
