/**
 * State and logic that live in a scope: {@link org.vaadin.addons.flowstate.store.Store}s, {@link
 * org.vaadin.addons.flowstate.store.Hook}s, families of either, and the providers that host them.
 */
@NullMarked
package org.vaadin.addons.flowstate.store;

import org.jspecify.annotations.NullMarked;
