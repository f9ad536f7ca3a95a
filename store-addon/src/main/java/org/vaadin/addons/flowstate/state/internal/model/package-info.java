/** Finds the properties of the application's classes, and makes copies in which some of them differ. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.model;

import org.jspecify.annotations.NullMarked;
