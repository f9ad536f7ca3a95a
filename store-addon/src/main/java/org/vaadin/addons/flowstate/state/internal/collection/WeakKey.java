package org.vaadin.addons.flowstate.state.internal.collection;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A key that stands for one object by identity, and does not keep it alive. */
public final class WeakKey extends WeakReference<Object> {
    private final int hash;

    public WeakKey(Object referent, @Nullable ReferenceQueue<Object> queue) {
        super(referent, queue);
        hash = System.identityHashCode(referent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        Object referent = get();
        return this == other || (referent != null && other instanceof WeakKey key && key.refersTo(referent));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
