package org.vaadin.addons.flowstate.form;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;

/**
 * Knows which bean each of the store's copies stems from, and which properties were written on the way. Nothing else can tell an entity that was edited from another
 * that took its place.
 */
final class Lineage implements Extension<@Nullable Object> {
    private static final long serialVersionUID = 1L;

    private transient Map<Copy, Descent> originals = new HashMap<>();
    private transient ReferenceQueue<Object> dropped = new ReferenceQueue<>();

    private record Descent(Object original, Set<Path.Step> written) implements Serializable {}

    private static final class Copy extends WeakReference<Object> {
        private final int hash;

        Copy(Object bean, @Nullable ReferenceQueue<Object> queue) {
            super(bean, queue);
            hash = System.identityHashCode(bean);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Copy copy && get() != null && get() == copy.get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    static Lineage of(StoreInstance<?> store) {
        return Plugins.<StoreInstance<Object>>cast(store).require(Lineage.class, any -> Plugins.cast(new Lineage()));
    }

    /** A state for working out a value on the side, whose copies are remembered too. */
    State<@Nullable Object> scratch(@Nullable Object value) {
        Plugin<Object> recording = store -> Plugins.cast(this);
        return Plugins.cast(State.of(Plugins.<Object>cast(value), recording));
    }

    @Override
    public void afterWrite(Write<@Nullable Object> write) {
        List<Change> shifts = new ArrayList<>();
        for (Change change : write.changes()) {
            if (Beans.isBean(write.before()) || change.path().size() > 1) {
                noteCopies(change.position(), shifts, write);
            }
            if (!(change instanceof Change.Replace) && change.position().last() instanceof Path.Index) {
                shifts.add(change);
            }
        }
    }

    /** All that lies above a change was copied. */
    private void noteCopies(Path position, List<Change> shifts, Write<@Nullable Object> write) {
        for (Path at = position; at.size() > 0; at = at.parent()) {
            Object copy = at.last() instanceof Path.Property ? at.parent().read(write.after()) : null;
            if (copy != null && Beans.isBean(copy)) {
                Path earlier = unshift(at.parent(), shifts);
                Object source = earlier == null ? null : earlier.read(write.before());
                if (source != null && source != copy && source.getClass() == copy.getClass()) {
                    note(copy, source, at.last());
                }
            }
        }
    }

    /** Where a position was before these inserts, removals and moves; null if it came with one. */
    private static @Nullable Path unshift(Path position, List<Change> shifts) {
        Path path = position;
        for (int i = shifts.size() - 1; i >= 0 && path.size() > 0; i--) {
            Change shift = shifts.get(i);
            Path list = shift.position().parent();
            if (path.size() > list.size()
                    && path.startsWith(list)
                    && Plugins.prefix(path, list.size() + 1).last() instanceof Path.Index(int index)) {
                int at = ((Path.Index) shift.position().last()).index();
                if (shift instanceof Change.Insert && index == at) {
                    return null;
                }
                path = list.child(new Path.Index(indexBefore(shift, at, index))).resolve(path.skip(list.size() + 1));
            }
        }
        return path;
    }

    private static int indexBefore(Change shift, int at, int index) {
        if (shift instanceof Change.Remove) {
            return index >= at ? index + 1 : index;
        }
        int without = index > at ? index - 1 : index;
        if (shift instanceof Change.Move move) {
            return index == at ? move.from() : without >= move.from() ? without + 1 : without;
        }
        return without;
    }

    private synchronized void note(Object copy, Object source, Path.Step property) {
        for (Object gone = dropped.poll(); gone != null; gone = dropped.poll()) {
            originals.remove((Copy) gone);
        }
        Descent earlier = descent(source);
        originals
                .computeIfAbsent(
                        new Copy(copy, dropped), any -> new Descent(earlier.original, new HashSet<>(earlier.written)))
                .written
                .add(property);
    }

    private Descent descent(Object bean) {
        Descent known = originals.get(new Copy(bean, null));
        return known == null ? new Descent(bean, Set.of()) : known;
    }

    /** The bean that came from outside: the given one, unless that is a copy. */
    synchronized Object original(Object bean) {
        return descent(bean).original;
    }

    /** Whether a property was written anywhere between the original and this copy. */
    synchronized boolean wasWritten(Object bean, Path.Step property) {
        return descent(bean).written.contains(property);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        List<Object> pairs = new ArrayList<>();
        synchronized (this) {
            originals.forEach((copy, original) -> {
                Object bean = copy.get();
                if (bean != null) {
                    pairs.add(bean);
                    pairs.add(original);
                }
            });
        }
        out.writeObject(pairs.toArray());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        originals = new HashMap<>();
        dropped = new ReferenceQueue<>();
        in.defaultReadObject();
        Object[] pairs = (Object[]) in.readObject();
        for (int i = 0; i < pairs.length; i += 2) {
            originals.put(new Copy(pairs[i], dropped), (Descent) pairs[i + 1]);
        }
    }
}
