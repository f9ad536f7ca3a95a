/** Keeps a form's fields in step with its state, and shows their errors. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.field;

import org.jspecify.annotations.NullMarked;
