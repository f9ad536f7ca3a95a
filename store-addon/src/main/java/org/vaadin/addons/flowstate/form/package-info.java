/**
 * Forms. {@link org.vaadin.addons.flowstate.form.Initial}, {@link org.vaadin.addons.flowstate.form.Touched} and {@link
 * org.vaadin.addons.flowstate.form.Validation} are plugins that work on any state, and {@link
 * org.vaadin.addons.flowstate.form.Form} puts them together with fields.
 */
@NullMarked
package org.vaadin.addons.flowstate.form;

import org.jspecify.annotations.NullMarked;
