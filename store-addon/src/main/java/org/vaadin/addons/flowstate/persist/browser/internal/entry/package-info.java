/** One entry in a browser's storage: its name, its revisions and the way to it. */
@NullMarked
package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import org.jspecify.annotations.NullMarked;
