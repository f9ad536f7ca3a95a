/** Takes a form's edits to where they are kept, and brings back what others have changed there. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.submit;

import org.jspecify.annotations.NullMarked;
