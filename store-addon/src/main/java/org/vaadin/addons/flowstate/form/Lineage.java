package org.vaadin.addons.flowstate.form;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;

/**
 * Knows which bean each of the store's copies stems from. Nothing else can tell an entity that was edited from another
 * that took its place.
 */
final class Lineage implements Extension<@Nullable Object> {
    private static final long serialVersionUID = 1L;

    private transient Map<Copy, Object> originals = new HashMap<>();
    private transient ReferenceQueue<Object> dropped = new ReferenceQueue<>();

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
        for (Change change : write.changes()) {
            Object before = write.before();
            Object after = write.after();
            if (!Beans.isBean(before) && change.path().size() < 2) {
                continue;
            }
            // What lies above a change was copied. Only a write aimed into a bean reports changes inside it, and on the
            // way to its target nothing has moved.
            for (Path.Step step : change.position().steps()) {
                if (before != null && after != null && before != after && Beans.isBean(after)) {
                    note(after, before);
                }
                Path down = Path.root().child(step);
                before = down.read(before);
                after = down.read(after);
            }
        }
    }

    private synchronized void note(Object copy, Object source) {
        for (Object gone = dropped.poll(); gone != null; gone = dropped.poll()) {
            originals.remove((Copy) gone);
        }
        originals.putIfAbsent(new Copy(copy, dropped), original(source));
    }

    /** The bean that came from outside: the given one, unless that is a copy. */
    synchronized Object original(Object bean) {
        return originals.isEmpty() ? bean : originals.getOrDefault(new Copy(bean, null), bean);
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
            originals.put(new Copy(pairs[i], dropped), pairs[i + 1]);
        }
    }
}
