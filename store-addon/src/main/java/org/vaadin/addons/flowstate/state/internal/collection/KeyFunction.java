package org.vaadin.addons.flowstate.state.internal.collection;

import org.jspecify.annotations.Nullable;

/** Gives the items of a list their keys. Equal ones give the same keys, and share an index. */
public interface KeyFunction {
    @Nullable
    Object of(@Nullable Object item);
}
