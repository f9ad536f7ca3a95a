package org.vaadin.addons.flowstate.state.internal.route;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Tells the keyed links of one store what their items last were, without keeping those links alive. */
public final class LastValues {
    private final boolean shared;
    private final Map<Last, WeakReference<Last>> held = new WeakHashMap<>();

    public LastValues(boolean shared) {
        this.shared = shared;
    }

    synchronized Last of(Path item) {
        Last fresh = new Last(item, shared);
        Last known = find(fresh);
        if (known != null) {
            return known;
        }
        held.put(fresh, new WeakReference<>(fresh));
        return fresh;
    }

    public synchronized void note(Change change) {
        Last last = held.isEmpty() ? null : find(new Last(change.path(), shared));
        if (last != null) {
            last.removed = change instanceof Change.Remove ? change.before() : null;
        }
    }

    private @Nullable Last find(Last like) {
        WeakReference<Last> reference = held.get(like);
        return reference == null ? null : reference.get();
    }

    /** Shared by all links to one item. */
    static final class Last implements Serializable {
        private final Path item;
        private final boolean shared;
        private transient volatile @Nullable Object removed;
        // For an item that went with its whole list, which no change names.
        private transient volatile @Nullable Object seen;

        private Last(Path item, boolean shared) {
            this.item = item;
            this.shared = shared;
        }

        @Nullable
        Object seen(@Nullable Object value) {
            if (seen != value && !ThreadWork.isInBatch()) {
                seen = value;
            }
            return value;
        }

        Object value() {
            Object value = removed == null ? seen : removed;
            return value == null ? Values.ABSENT : value;
        }

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeObject(shared ? null : Values.orNull(value()));
        }

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            seen = in.readObject();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Last last && item.equals(last.item);
        }

        @Override
        public int hashCode() {
            return item.hashCode();
        }
    }
}
