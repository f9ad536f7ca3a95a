/** What bindings need of the scopes, which are on their own floor and so cannot be imported. */
@NullMarked
package org.vaadin.addons.flowstate.state.internal.service;

import org.jspecify.annotations.NullMarked;
