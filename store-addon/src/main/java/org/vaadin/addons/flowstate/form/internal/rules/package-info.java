/** Runs the rules that a write concerns, and keeps what they find. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.rules;

import org.jspecify.annotations.NullMarked;
