package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;

/** A derived list as local state holds it. Its items may be an application store's, so they stay out of a session's bytes. */
public final class UnsavedList<E> extends AbstractList<E> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient List<E> items;

    private UnsavedList(List<E> items) {
        this.items = items;
    }

    /** Gives a derived list keys, by keeping it in a keyed one. It is derived again after a restore. */
    public static <E> Registration follow(Component owner, Live<List<E>> source, ListState<E> keyed) {
        // Unlike a link's, a derived value's subscriber is always called after a restore.
        Live<List<E>> derived = Live.computed(source::get);
        return BindingStart.follow(
                owner, derived, items -> keyed.set(items == null ? List.of() : new UnsavedList<>(items)));
    }

    @Override
    public E get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public Iterator<E> iterator() {
        return items.iterator();
    }

    // Not an empty list, to which the list that is derived after a restore might be equal, and so go unnoticed.
    private @Nullable Object writeReplace() {
        return null;
    }
}
