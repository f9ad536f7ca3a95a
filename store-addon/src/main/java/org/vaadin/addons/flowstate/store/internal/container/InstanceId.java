package org.vaadin.addons.flowstate.store.internal.container;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** What tells the instances in one scope apart: a name, and for a member of a family its key. */
public record InstanceId(String name, @Nullable Object key) implements Serializable {

    public InstanceId {
        if (name.isBlank()) {
            throw new IllegalArgumentException("A store or hook needs a name that is not blank.");
        }
    }

    public InstanceId family() {
        return new InstanceId(name, null);
    }

    @Override
    public String toString() {
        return key == null ? name : name + Path.root().child(new Path.Entry(key));
    }
}
