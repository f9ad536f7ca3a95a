/** Hooks in four scopes, each showing how often it has run. */
@NullMarked
package org.vaadin.addons.flowstate.demo.hooks;

import org.jspecify.annotations.NullMarked;
