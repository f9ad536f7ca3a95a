/** Two users on one page. */
@NullMarked
package org.vaadin.addons.flowstate.demo.sidebyside;

import org.jspecify.annotations.NullMarked;
