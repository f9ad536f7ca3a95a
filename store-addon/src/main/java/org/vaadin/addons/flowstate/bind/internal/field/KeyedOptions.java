package org.vaadin.addons.flowstate.bind.internal.field;

import org.jspecify.annotations.Nullable;

/** A data provider that finds the newest version of an item without a search. */
public interface KeyedOptions {
    /** Null if no item has this one's key. */
    @Nullable
    Object newest(Object item);
}
