package org.vaadin.addons.flowstate.bind.internal.binding;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;

/** A list whose items may be an application store's, and so stay out of a session's bytes. */
public class UnsavedList<E> extends AbstractList<E> implements Serializable {
    transient @Nullable List<E> items;

    UnsavedList(List<E> items) {
        this.items = items;
    }

    /** Gives a derived list keys, by keeping it in a keyed one. It is derived again after a restore. */
    public static <E> Registration follow(Component owner, Live<List<E>> source, ListState<E> keyed) {
        // Unlike a link's, a derived value's subscriber is always called after a restore.
        Live<List<E>> derived = Live.computed(source::get);
        return BindingStart.follow(owner, derived, now -> keyed.set(now == null ? List.of() : new UnsavedList<>(now)));
    }

    List<E> items() {
        return requireNonNull(items);
    }

    @Override
    public E get(int index) {
        return items().get(index);
    }

    @Override
    public int size() {
        return items().size();
    }

    @Override
    public Iterator<E> iterator() {
        return items().iterator();
    }

    // Not an empty list, to which the list that is derived after a restore might be equal, and so go unnoticed.
    // Private, so that a subclass that can find its items again is kept.
    private @Nullable Object writeReplace() {
        return null;
    }
}
