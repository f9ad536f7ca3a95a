/** Keeps states and the address of a page in step, with no navigation. */
@NullMarked
package org.vaadin.addons.flowstate.url.internal.address;

import org.jspecify.annotations.NullMarked;
