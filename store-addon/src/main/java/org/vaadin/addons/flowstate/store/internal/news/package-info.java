/** Merges the announcements of changed data, and passes them to other nodes. */
@NullMarked
package org.vaadin.addons.flowstate.store.internal.news;

import org.jspecify.annotations.NullMarked;
