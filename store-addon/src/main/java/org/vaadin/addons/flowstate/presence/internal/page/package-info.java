/** Keeps a person in a topic while their page is there, and shows the others on it. */
@NullMarked
package org.vaadin.addons.flowstate.presence.internal.page;

import org.jspecify.annotations.NullMarked;
