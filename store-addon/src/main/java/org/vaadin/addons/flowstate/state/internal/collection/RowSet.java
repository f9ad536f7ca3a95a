package org.vaadin.addons.flowstate.state.internal.collection;

import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The set that an edit to one of its elements leaves in the state. It keeps their order and does not hash them, since
 * entities that have no id yet are often all equal.
 */
public final class RowSet extends AbstractSet<@Nullable Object> implements Serializable {
    // Deserialized as another kind of list.
    final List<@Nullable Object> rows;

    public RowSet(List<@Nullable Object> rows) {
        this.rows = rows;
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        return rows.iterator();
    }

    @Override
    public int size() {
        return rows.size();
    }
}
