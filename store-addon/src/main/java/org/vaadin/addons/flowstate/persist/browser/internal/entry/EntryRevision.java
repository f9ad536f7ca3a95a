package org.vaadin.addons.flowstate.persist.browser.internal.entry;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One value of an entry.
 *
 * @param id null for no entry
 * @param readable if false, the entry must be copied before it is replaced, and the value is the one before it
 */
public record EntryRevision<T extends @Nullable Object>(
        @Nullable String id, T value, boolean readable) implements Serializable {}
