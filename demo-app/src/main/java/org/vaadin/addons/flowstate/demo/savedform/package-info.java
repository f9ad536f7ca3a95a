/** An unfinished form that follows its user across browsers and restarts. */
@NullMarked
package org.vaadin.addons.flowstate.demo.savedform;

import org.jspecify.annotations.NullMarked;
