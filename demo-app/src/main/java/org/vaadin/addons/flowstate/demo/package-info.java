/** The demo's shell. Each page has a sub-package of its own, and shows the files in it as its source. */
@NullMarked
package org.vaadin.addons.flowstate.demo;

import org.jspecify.annotations.NullMarked;
