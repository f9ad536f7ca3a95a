/** Carries short messages between the nodes of a cluster, and stores none of them. */
@NullMarked
package org.vaadin.addons.flowstate.persist.internal.cluster;

import org.jspecify.annotations.NullMarked;
