package org.vaadin.addons.flowstate.bind;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/**
 * Gives a derived list keys, by keeping it in local state. Its items may be an application store's, so they stay out of a
 * session's bytes, and are derived again after a restore.
 */
final class Copy<E> implements SerializableConsumer<List<E>> {
    private static final long serialVersionUID = 1L;

    private final ListState<E> list;

    Copy(SerializableFunction<? super E, ?> key) {
        list = ListState.of(State.of(List.<E>of()), key);
    }

    ListState<E> list() {
        return list;
    }

    Registration follow(Component owner, Live<List<E>> source) {
        // Unlike a link's, a derived value's subscriber is always called after a restore.
        Live<List<E>> derived = Live.computed(source::get);
        return Building.atOneMoment(() -> {
            accept(derived.peek());
            return derived.subscribe(owner, this);
        });
    }

    @Override
    public void accept(@Nullable List<E> items) {
        list.set(items == null ? List.of() : new Unsaved<>(items));
    }

    private static final class Unsaved<E> extends AbstractList<E> implements Serializable {
        private static final long serialVersionUID = 1L;

        private final transient List<E> items;

        Unsaved(List<E> items) {
            this.items = items;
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
}
