/** One record that everyone edits, in a live form and in a draft. */
@NullMarked
package org.vaadin.addons.flowstate.demo.sharedform;

import org.jspecify.annotations.NullMarked;
