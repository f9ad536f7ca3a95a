/** Names the parts of a form's model, compares two of its values, and repeats the changes on a third. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.model;

import org.jspecify.annotations.NullMarked;
