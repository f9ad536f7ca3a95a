package org.vaadin.addons.flowstate.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** What tells the instances in one scope apart: a name, and for a member of a family its key. */
record Id(String name, @Nullable Object key) implements Serializable {

    Id {
        if (name.isBlank()) {
            throw new IllegalArgumentException("A store or hook needs a name that is not blank.");
        }
    }

    Id family() {
        return new Id(name, null);
    }

    @Override
    public String toString() {
        return key == null ? name : name + Path.root().child(new Path.Entry(key));
    }
}
