/** The standard plugins, and reducers. They use nothing but the public plugin API. */
@NullMarked
package org.vaadin.addons.flowstate.plugin;

import org.jspecify.annotations.NullMarked;
