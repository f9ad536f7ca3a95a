/** Follows a form's entity through Hibernate, so that its save neither undoes another's edits nor drops its own. */
@NullMarked
package org.vaadin.addons.flowstate.form.internal.orm;

import org.jspecify.annotations.NullMarked;
