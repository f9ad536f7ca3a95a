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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Update;

/** Keeps a run of a parent's children in step with a list, by repeating the list's inserts, removals and moves. */
public final class ChildrenBinding<E extends @Nullable Object>
        implements ElementAttachListener, ElementDetachListener, Registration {

    /** Past this many steps, one pass over all rows is cheaper than repeating each. */
    private static final int MOST_STEPS = 64;

    private final Component parent;
    private final ListState<E> list;
    private final SerializableFunction<State<E>, ? extends Component> factory;
    private final RowRun run;
    private List<Child> children = new ArrayList<>();

    private final Registrations listening = new Registrations();
    // Empty unless some row is a gap.
    private final Registrations retrying = new Registrations();

    /** A factory that throws leaves a gap and not a shift, so the other children keep matching their items. */
    private record Child(Object key, Element element, boolean gap) implements Serializable {}

    public ChildrenBinding(
            Component parent, ListState<E> list, SerializableFunction<State<E>, ? extends Component> factory) {
        Parents.requirePlain(parent, list);
        this.parent = parent;
        this.list = list;
        this.factory = requireNonNull(factory, "factory");
        run = new RowRun(parent);
    }

    public Registration start() {
        listening.add(BindingStart.atOneMoment(() -> {
            if (list.isKeyed()) {
                Parents.change(parent, () -> reconcile(list.keys().peek()));
                return list.keys().subscribeChanges(parent, this::rearrange);
            }
            Parents.change(parent, () -> reconcile(indexes(list.size().peek())));
            return Registration.combine(
                    list.size().subscribe(parent, this::resize),
                    parent.getElement().addAttachListener(this),
                    parent.getElement().addDetachListener(this));
        }));
        if (run.hasFailed()) {
            remove();
        }
        run.throwFailure();
        return this;
    }

    private static List<Object> indexes(int size) {
        return IntStream.range(0, size).<Object>mapToObj(Integer::valueOf).toList();
    }

    private void rearrange(Update<List<Object>> update) {
        Parents.change(parent, () -> {
            if (canRepeat(update.changes())) {
                repeat(update.changes());
            } else {
                reconcile(update.value());
            }
        });
        run.throwFailure();
    }

    /** Not if the steps are many or unknown, nor if they would build a child for an item that is already gone again. */
    private static boolean canRepeat(List<Change> changes) {
        if (changes.size() > MOST_STEPS) {
            return false;
        }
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
        Map<Object, Child> old = HashMap.newHashMap(children.size());
        children.forEach(child -> old.put(child.key, child));
        List<Child> wanted = new ArrayList<>(keys.size());
        for (Object key : keys) {
            Child child = old.get(key);
            wanted.add(child == null ? build(key) : child);
        }
        show(wanted);
    }

    private void show(List<Child> wanted) {
        children = wanted;
        run.show(wanted.stream().map(Child::element).toList());
    }

    private void resize(int size) {
        Parents.change(parent, () -> {
            if (Math.abs(size - children.size()) > MOST_STEPS) {
                reconcile(indexes(size));
            }
            while (children.size() > size) {
                take(children.size() - 1);
            }
            while (children.size() < size) {
                insert(children.size(), build(children.size()));
            }
        });
        run.throwFailure();
    }

    private void insert(int index, Child child) {
        children.add(index, child);
        run.insert(index, child.element);
    }

    private Child take(int index) {
        run.remove(index);
        return children.remove(index);
    }

    private Child build(Object key) {
        try {
            return create(key);
        } catch (Exception e) {
            run.fail(e);
            if (retrying.isEmpty()) {
                retrying.add(list.subscribe(parent, items -> retry()));
                retrying.add(
                        parent.getElement().addAttachListener(attach -> PageTree.beforeResponse(parent, this::retry)));
                PageTree.beforeResponse(parent, this::retry);
            }
            return new Child(key, Element.createText(""), true);
        }
    }

    private Child create(Object key) {
        State<E> item = list.isKeyed() ? list.item(key) : list.at((Integer) key);
        Component row = BindingStart.child(parent, () -> factory.apply(item));

        Parents.fit(parent, row);
        return new Child(key, row.getElement(), false);
    }

    /** Tries the gaps again: before the response, and then after each change of the list and each attach. */
    private void retry() {
        if (retrying.isEmpty()) {
            return;
        }
        show(new ArrayList<>(children.stream()
                .map(child -> child.gap ? refill(child) : child)
                .toList()));
        if (children.stream().noneMatch(Child::gap)) {
            retrying.remove();
        }
        run.throwFailure();
    }

    private Child refill(Child gap) {
        try {
            return create(gap.key);
        } catch (Exception again) {
            // The error handler has heard of this row once, and would otherwise hear of it at every change.
            LoggerFactory.getLogger(ChildrenBinding.class).debug("A row of {} still cannot be built", list, again);
            return gap;
        }
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        run.unpark();
        run.throwFailure();
    }

    /**
     * Vaadin resumes children before their parent, and a row whose index is gone would then read null. So positional rows
     * wait outside a detached parent until it has caught up.
     */
    @Override
    public void onDetach(ElementDetachEvent event) {
        // Vaadin goes through a copy of its listeners, and an earlier one may have removed this.
        if (!listening.isEmpty() && !PageTree.isResynchronizing(parent)) {
            run.park();
        }
    }

    @Override
    public void remove() {
        if (!listening.isEmpty()) {
            listening.remove();
            retrying.remove();
            run.release();
        }
    }
}
