/** What bindings need of the scopes and the engine, which they may not import, and of Spring's transactions. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.service;

import org.jspecify.annotations.NullMarked;
