/** Knows which parts of a form differ from its baseline, and which are touched. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.marks;

import org.jspecify.annotations.NullMarked;
