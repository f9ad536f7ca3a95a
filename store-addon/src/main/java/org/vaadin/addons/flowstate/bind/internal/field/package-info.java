/** Keeps a field and a value in step, for forms and without them. */
@NullMarked
package org.vaadin.addons.flowstate.bind.internal.field;

import org.jspecify.annotations.NullMarked;
