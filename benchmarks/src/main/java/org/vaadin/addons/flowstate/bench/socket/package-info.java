/** Pushes to clients on real sessions and sockets. */
@NullMarked
package org.vaadin.addons.flowstate.bench.socket;

import org.jspecify.annotations.NullMarked;
