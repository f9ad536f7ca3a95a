package org.vaadin.addons.flowstate.bind.internal.grid;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A data provider whose rows have keys, and which tells a Grid of its changes through {@link GridRows}. */
public interface RowSource<E> extends Serializable {
    Object getId(E item);

    /** The newest version of a row, or null if it is gone. */
    @Nullable
    E find(Object key);
}
