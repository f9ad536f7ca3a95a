/** Spells a record as query parameters, and reads it from whatever someone has typed. */
@NullMarked
package org.vaadin.addons.flowstate.url.internal.text;

import org.jspecify.annotations.NullMarked;
