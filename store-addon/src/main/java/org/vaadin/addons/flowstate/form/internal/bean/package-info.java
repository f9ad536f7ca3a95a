/** Carries a form's edits over to the application's own objects, and remembers what those held before. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.bean;

import org.jspecify.annotations.NullMarked;
