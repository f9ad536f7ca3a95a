package org.vaadin.addons.flowstate.store.internal.identity;

import java.io.Serializable;
import java.util.Set;

/**
 * Who a session's owner has signed in as.
 *
 * @param inSession whether the session itself holds the proof, so that its absence later means signing out
 */
public record SignedIn(String name, Set<String> grants, boolean inSession) implements Serializable {}
