/** Keeps a store in the browser's {@code localStorage} or {@code sessionStorage}. Start at {@link BrowserStorage}. */
@NullMarked
package org.vaadin.addons.flowstate.persist.browser;

import org.jspecify.annotations.NullMarked;
