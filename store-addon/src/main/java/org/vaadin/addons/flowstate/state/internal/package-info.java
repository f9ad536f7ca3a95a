/**
 * Not API: what the package {@code store} needs of the engine. It can change in any release, and is left out of the Javadoc
 * and of the compatibility check.
 */
@NullMarked
package org.vaadin.addons.flowstate.state.internal;

import org.jspecify.annotations.NullMarked;
