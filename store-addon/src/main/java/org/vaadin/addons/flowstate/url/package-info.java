/** State in the address of the page: see {@link org.vaadin.addons.flowstate.url.Url}. */
@NullMarked
package org.vaadin.addons.flowstate.url;

import org.jspecify.annotations.NullMarked;
