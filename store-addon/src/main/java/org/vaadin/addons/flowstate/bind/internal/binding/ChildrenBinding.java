package org.vaadin.addons.flowstate.bind.internal.binding;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.internal.vaadin.PendingChildren;
import org.vaadin.addons.flowstate.internal.vaadin.Unchecked;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Update;

/** Keeps a run of a parent's children in step with a list, by repeating the list's inserts, removals and moves. */
public final class ChildrenBinding<E extends @Nullable Object>
        implements ElementAttachListener, ElementDetachListener, Registration {
    private final Component parent;
    private final ListState<E> list;
    private final SerializableFunction<State<E>, ? extends Component> factory;
    private final int offset;
    private final PendingChildren pending;
    private final List<Child> children = new ArrayList<>();
    // Vaadin resumes children before their parent, and a row whose index is gone would then read null. So positional
    // rows wait outside a detached parent until it has caught up.
    private boolean parked;
    // Null once removed, since Vaadin's registrations may fail when they are removed again.
    private @Nullable Registration listening;
    private transient @Nullable Exception failure;

    private record Child(Object key, Element element) implements Serializable {}

    public ChildrenBinding(
            Component parent, ListState<E> list, SerializableFunction<State<E>, ? extends Component> factory) {
        this.parent = parent;
        this.list = list;
        this.factory = requireNonNull(factory, "factory");
        offset = parent.getElement().getChildCount();
        pending = new PendingChildren(parent.getElement());
    }

    public Registration start() {
        Registration registration = BindingStart.atOneMoment(() -> {
            if (list.isKeyed()) {
                reconcile(list.keys().peek());
                return list.keys().subscribeChanges(parent, this::rearrange);
            }
            resize(list.size().peek());
            listening = Registration.combine(
                    list.size().subscribe(parent, size -> {
                        resize(size);
                        throwFailure();
                    }),
                    parent.getElement().addAttachListener(this),
                    parent.getElement().addDetachListener(this));
            return this;
        });
        if (failure != null) {
            registration.remove();
        }
        throwFailure();
        return registration;
    }

    private void rearrange(Update<List<Object>> update) {
        if (canRepeat(update.changes())) {
            repeat(update.changes());
        } else {
            reconcile(update.value());
        }
        pending.putInOrder();
        throwFailure();
    }

    /** Not if the steps are unknown, nor if they would build a child for an item that is already gone again. */
    private static boolean canRepeat(List<Change> changes) {
        Set<@Nullable Object> inserted = new HashSet<>();
        for (Change change : changes) {
            if (change instanceof Change.Replace
                    || (change instanceof Change.Remove && inserted.contains(change.before()))) {
                return false;
            }
            if (change instanceof Change.Insert) {
                inserted.add(change.after());
            }
        }
        return true;
    }

    private void repeat(List<Change> changes) {
        Map<Object, Child> removed = new HashMap<>();
        for (Change change : changes) {
            int index = ((Path.Index) change.position().last()).index();
            if (change instanceof Change.Move move) {
                insert(index, take(move.from()));
            } else if (change instanceof Change.Remove) {
                Child child = take(index);
                removed.put(child.key, child);
            } else {
                Object key = requireNonNull(change.after());
                Child child = removed.remove(key);
                insert(index, child == null ? build(key) : child);
            }
        }
    }

    private void reconcile(List<Object> keys) {
        Set<Object> wanted = new HashSet<>(keys);
        Set<Object> present = new HashSet<>();
        for (int i = children.size() - 1; i >= 0; i--) {
            if (wanted.contains(children.get(i).key)) {
                present.add(children.get(i).key);
            } else {
                take(i);
            }
        }
        int index = 0;
        for (Object key : keys) {
            if (!present.contains(key)) {
                insert(index, build(key));
            } else {
                int from = index;
                while (!children.get(from).key.equals(key)) {
                    from++;
                }
                if (from != index) {
                    insert(index, take(from));
                }
            }
            index++;
        }
    }

    private void resize(int size) {
        while (children.size() > size) {
            take(children.size() - 1);
        }
        while (children.size() < size) {
            insert(children.size(), build(children.size()));
        }
    }

    // A factory that throws leaves a gap and not a shift, so the other children keep matching their items.
    private Child build(Object key) {
        try {
            State<E> item = list.isKeyed() ? list.item(key) : list.at((Integer) key);
            return new Child(
                    key, BindingStart.child(parent, () -> factory.apply(item)).getElement());
        } catch (Exception e) {
            failure = failure == null ? e : failure;
            return new Child(key, Element.createText(""));
        }
    }

    private void insert(int index, Child child) {
        children.add(index, child);
        if (parked) {
            return;
        }
        try {
            parent.getElement().insertChild(offset + index, child.element);
        } catch (Exception e) {
            failure = failure == null ? e : failure;
        }
    }

    private Child take(int index) {
        if (parked) {
            return children.remove(index);
        }
        Element element = parent.getElement();
        Child child = children.get(index);
        if (offset + index >= element.getChildCount()
                || !element.getChild(offset + index).equals(child.element)) {
            throw new IllegalStateException("The children that show " + list + " were rearranged by other code."
                    + " Change the list instead, or bind it to a container of its own.");
        }
        children.remove(index);
        pending.remove(offset + index);
        return child;
    }

    private void setParked(boolean away) {
        if (parked != away) {
            parked = away;
            if (away) {
                children.reversed().forEach(child -> child.element.removeFromParent());
            } else {
                parent.getElement()
                        .insertChild(
                                offset,
                                children.stream().map(child -> child.element).toArray(Element[]::new));
            }
        }
    }

    private void throwFailure() {
        Exception first = failure;
        failure = null;
        if (first != null) {
            throw Unchecked.rethrow(first);
        }
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        setParked(false);
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        // Vaadin goes through a copy of its listeners, and an earlier one may have removed this.
        setParked(listening != null && !PageTree.isResynchronizing(parent));
    }

    @Override
    public void remove() {
        if (listening != null) {
            listening.remove();
            listening = null;
            setParked(false);
        }
    }
}
