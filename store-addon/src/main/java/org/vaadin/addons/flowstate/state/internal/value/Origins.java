package org.vaadin.addons.flowstate.state.internal.value;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.collection.WeakKey;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/**
 * Knows which bean each of a store's copies stems from, and which properties were written on the way. Nothing else can
 * tell an entity that was edited from another that took its place. In a form of its own value, it also gives keys to the
 * items that have none until they are saved.
 */
public final class Origins implements Extension<@Nullable Object>, Shape.Site {
    // All guarded by this.
    private transient Map<WeakKey, Ancestry> known = new HashMap<>();
    private transient ReferenceQueue<Object> dropped = new ReferenceQueue<>();
    private int keys;
    private volatile boolean hasGivenKeys;
    private volatile boolean ownValue;

    // Not a record, which cannot be deserialized in a cycle of references.
    private static final class Ancestry implements Serializable {
        static final Ancestry NONE = new Ancestry(null, Set.of(), null, false);

        /** Null for the original itself, which must not keep its own entry alive. */
        final @Nullable Object original;

        final Set<String> written;
        final @Nullable NewKey key;
        final boolean deleted;

        Ancestry(@Nullable Object original, Set<String> written, @Nullable NewKey key, boolean deleted) {
            this.original = original;
            this.written = written;
            this.key = key;
            this.deleted = deleted;
        }
    }

    /** The key of an item that has none of its own. */
    public record NewKey(int number) implements Serializable {
        @Override
        public String toString() {
            return "new " + number;
        }
    }

    /** The store's own, which is attached if it has none yet. */
    public static Origins of(StoreInstance<?> store) {
        return Values.<StoreInstance<Object>>cast(store).require(Origins.class, any -> Values.cast(new Origins()));
    }

    /** A state for working out a value on the side, whose copies are remembered too. */
    public State<@Nullable Object> scratch(@Nullable Object value) {
        Plugin<Object> recording = store -> Values.cast(this);
        return Values.cast(State.of(Values.<Object>cast(value), recording));
    }

    /** Says that no other store or format has to make sense of the keys and paths of this one. */
    public void markOwnValue() {
        ownValue = true;
    }

    public boolean isOwnValue() {
        return ownValue;
    }

    /** Records a copy, which takes over the original's key if that was given. */
    @Override
    public void copied(Object source, Object copy, Set<String> written) {
        if (source != copy && (hasGivenKeys || Shape.isBean(source))) {
            synchronized (this) {
                Ancestry earlier = ancestry(source);
                if (Shape.isBean(source)) {
                    put(copy, new Ancestry(original(source), union(earlier.written, written), earlier.key, false));
                    note(original(source), Set.of());
                } else if (earlier.key != null) {
                    setKey(copy, earlier.key);
                }
            }
        }
    }

    @Override
    public String describe() {
        return "the form's value";
    }

    /** Records that properties of one of the application's own beans were written. */
    public synchronized void note(Object bean, Set<String> written) {
        Ancestry earlier = ancestry(bean);
        put(bean, new Ancestry(earlier.original, union(earlier.written, written), earlier.key, earlier.deleted));
    }

    private static Set<String> union(Set<String> some, Set<String> more) {
        return some.containsAll(more)
                ? some
                : Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** The bean that came from outside: the given one, unless that is a copy or a proxy. */
    public synchronized Object original(Object bean) {
        Object entity = Lazy.behind(bean);
        return requireNonNullElse(ancestry(entity).original, entity);
    }

    /** Whether a link has written into this bean or into a copy of it. */
    public synchronized boolean wasEdited(Object bean) {
        return ancestry(Lazy.behind(bean)) != Ancestry.NONE;
    }

    /** Whether a property was written anywhere between the original and this copy, other than as a side effect. */
    public synchronized boolean wasWritten(Object bean, String property) {
        return ancestry(bean).written.contains(property);
    }

    /** Records that someone else has deleted an entity which the user may yet want to keep. */
    public synchronized void markDeleted(Object bean) {
        Ancestry earlier = ancestry(original(bean));
        put(original(bean), new Ancestry(null, earlier.written, earlier.key, true));
    }

    public synchronized boolean isDeleted(Object bean) {
        return ancestry(original(bean)).deleted;
    }

    /** The key that an item was given, which it keeps even when a save sets its id in place. */
    public @Nullable NewKey keyOf(Object item) {
        if (!hasGivenKeys) {
            return null;
        }
        synchronized (this) {
            return ancestry(item).key;
        }
    }

    synchronized NewKey giveKey(Object item) {
        NewKey key = ancestry(item).key;
        if (key == null) {
            key = new NewKey(++keys);
            setKey(item, key);
        }
        return key;
    }

    public synchronized void setKey(Object item, @Nullable NewKey key) {
        hasGivenKeys |= key != null;
        Ancestry earlier = ancestry(item);
        put(item, new Ancestry(earlier.original, earlier.written, key, earlier.deleted));
    }

    private Ancestry ancestry(Object value) {
        return known.getOrDefault(new WeakKey(value, null), Ancestry.NONE);
    }

    private void put(Object value, Ancestry ancestry) {
        for (Object gone = dropped.poll(); gone != null; gone = dropped.poll()) {
            known.remove((WeakKey) gone);
        }
        known.put(new WeakKey(value, dropped), ancestry);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        List<Object> pairs = new ArrayList<>();
        synchronized (this) {
            known.forEach((key, ancestry) -> {
                Object value = key.get();
                if (value != null) {
                    pairs.add(value);
                    pairs.add(ancestry);
                }
            });
        }
        out.writeObject(pairs.toArray());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        known = new HashMap<>();
        dropped = new ReferenceQueue<>();
        in.defaultReadObject();
        Object[] pairs = (Object[]) in.readObject();
        for (int i = 0; i < pairs.length; i += 2) {
            put(pairs[i], (Ancestry) pairs[i + 1]);
        }
    }
}
