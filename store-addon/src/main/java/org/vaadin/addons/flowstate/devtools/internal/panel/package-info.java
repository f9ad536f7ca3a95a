/** The components that make up the inspector. */
@NullMarked
package org.vaadin.addons.flowstate.devtools.internal.panel;

import org.jspecify.annotations.NullMarked;
