/** Turns state into JSON for people, without its sensitive values, and back. */
@NullMarked
package org.vaadin.addons.flowstate.devtools.internal.json;

import org.jspecify.annotations.NullMarked;
