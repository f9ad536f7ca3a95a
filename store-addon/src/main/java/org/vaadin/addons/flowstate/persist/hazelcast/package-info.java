/** Keeps durable stores in a Hazelcast cluster. */
@NullMarked
package org.vaadin.addons.flowstate.persist.hazelcast;

import org.jspecify.annotations.NullMarked;
