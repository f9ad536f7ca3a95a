/** Keeps logic such as a hook's function up to date, in the one place where it may run. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.job;

import org.jspecify.annotations.NullMarked;
