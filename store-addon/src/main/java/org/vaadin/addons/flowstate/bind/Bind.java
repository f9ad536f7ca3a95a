package org.vaadin.addons.flowstate.bind;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasText;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.component.virtuallist.VirtualList;
import com.vaadin.flow.data.provider.HasListDataView;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.vaadin.addons.flowstate.bind.internal.binding.BindingStart;
import org.vaadin.addons.flowstate.bind.internal.binding.ChildrenBinding;
import org.vaadin.addons.flowstate.bind.internal.binding.ConditionalContent;
import org.vaadin.addons.flowstate.bind.internal.binding.ItemsBinding;
import org.vaadin.addons.flowstate.bind.internal.binding.SelectionBinding;
import org.vaadin.addons.flowstate.bind.internal.binding.TextSetter;
import org.vaadin.addons.flowstate.bind.internal.binding.TreeBinding;
import org.vaadin.addons.flowstate.bind.internal.binding.UnsavedList;
import org.vaadin.addons.flowstate.bind.internal.binding.ValueBinding;
import org.vaadin.addons.flowstate.bind.internal.field.BoundOptions;
import org.vaadin.addons.flowstate.bind.internal.query.QueryBinding;
import org.vaadin.addons.flowstate.bind.internal.query.QueryHost;
import org.vaadin.addons.flowstate.bind.internal.query.QuerySource;
import org.vaadin.addons.flowstate.bind.internal.query.SpringPages;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/**
 * Binds texts, lists and conditions to components. Each binding belongs to its component: it rests while that is detached, and
 * catches up on attach.
 */
public final class Bind {
    private static final String ITEMS = ItemsBinding.class.getName();
    private static final String TEXT = Bind.class.getName() + ".text";

    private static final String VALUE = Bind.class.getName() + ".value";

    private static final String SELECTION = SelectionBinding.class.getName() + ".bound";

    private Bind() {}

    /**
     * Binds a field to a link, both ways, with null as an empty field. Unlike Vaadin's {@code bindValue} it suits state that
     * others write too: the field ends on the link's value however their writes and the user's cross, text that is being
     * typed stays, and new options write nothing. Input that the field itself finds invalid is not written. Binding a field
     * again ends its earlier binding.
     *
     * @return ends the binding, and leaves the value
     * @throws IllegalStateException if a form or {@code bindValue} has bound the field
     */
    public static <V extends @Nullable Object, F extends Component & HasValue<?, V>> Registration value(
            F field, State<V> link) {
        end(field, VALUE);
        return replacing(field, VALUE, ValueBinding.bind(field, field, link));
    }

    /**
     * Keeps a component's text at a value, with null as no text. It does the job of Vaadin's {@code bindText} without an
     * effect, which saves time and heap where there are thousands of labels. Binding a component again ends its earlier
     * binding.
     *
     * @return stops the updates, and leaves the text
     */
    public static <C extends Component & HasText> Registration text(
            C component, Live<? extends @Nullable String> text) {
        return replacing(component, TEXT, BindingStart.follow(component, text, new TextSetter(component)));
    }

    /**
     * Shows one child for each item, after the children that the parent already has. The factory gets a link to the item
     * and runs once for it; bind the component to that link.
     *
     * <p>For a keyed list a child stays with its item, and an edit to the list costs just the children that it adds,
     * removes or moves. For a positional list a child stays with its index, and shows whichever item is there.
     *
     * @return stops the updates, and leaves the children
     */
    public static <E extends @Nullable Object> Registration children(
            Component parent, ListState<E> list, SerializableFunction<State<E>, ? extends Component> factory) {
        return new ChildrenBinding<>(parent, list, factory).start();
    }

    /**
     * Feeds a Grid, a ComboBox, a Select or any other component that has a list data view. In a keyed list an edit
     * refreshes only its row, unless it affects the sorting or the filter, and the selection stays with its key. A burst
     * of inserts, removals and moves is one refresh. Sorting and the scroll position are kept.
     *
     * <p>A field keeps its value. If that item leaves the list, only a field that is bound to nothing is cleared. Binding a component again ends its
     * earlier binding.
     */
    public static <E, C extends Component & HasListDataView<E, ?>> Registration items(C component, ListState<E> list) {
        requireFlat(component);
        end(component, ITEMS);
        return replacing(component, ITEMS, ItemsBinding.bind(component, list, component::setItems));
    }

    /** As {@link #items(Component, ListState)}, for a list that is derived, such as a filtered one. */
    public static <E, C extends Component & HasListDataView<E, ?>> Registration items(
            C component, Live<List<E>> list, SerializableFunction<? super E, ?> key) {
        requireFlat(component);
        ListState<E> copy = ListState.of(State.of(List.<E>of()), key);
        Registration following = UnsavedList.follow(component, list, copy);
        Registration both =
                new Registrations(following, items(component, copy), new BoundOptions<>(component, list, key));
        ComponentUtil.setData(component, ITEMS, both);
        return both;
    }

    /** As {@link #items(Component, ListState)}, for a VirtualList. */
    public static <E> Registration items(VirtualList<E> component, ListState<E> list) {
        return replacing(component, ITEMS, ItemsBinding.bind(component, list, component::setDataProvider));
    }

    /**
     * Feeds a TreeGrid from a nested list. An edit refreshes the rows that it changed, and what is expanded or selected stays
     * with its key, also when an item moves to another parent. {@link #selection} takes the roots, and a key of any depth.
     *
     * @param roots keyed by something that is unique in the whole tree
     * @param children an item's children; null counts as none
     * @throws IllegalArgumentException if the list has no key, or two items share one
     */
    public static <E> Registration tree(
            TreeGrid<E> grid,
            ListState<E> roots,
            SerializableFunction<? super E, ? extends @Nullable List<E>> children) {
        end(grid, ITEMS);
        return replacing(grid, ITEMS, TreeBinding.bind(grid, roots, children));
    }

    private static Registration replacing(Component component, String kind, Registration binding) {
        end(component, kind);
        ComponentUtil.setData(component, kind, binding);
        return binding;
    }

    private static void requireFlat(Component component) {
        if (component instanceof TreeGrid) {
            throw new IllegalArgumentException(
                    "Bind.items cannot feed a TreeGrid. Use Bind.tree(grid, roots, children).");
        }
    }

    private static void end(Component component, String kind) {
        if (ComponentUtil.getData(component, kind) instanceof Registration earlier) {
            earlier.remove();
        }
    }

    /**
     * Binds a single-select Grid's selection, both ways, to the key of the selected item, or null. A key whose item is not in the list selects nothing, and is left in the state. If the Grid shows a list that is
     * derived from another, pass that other.
     */
    public static <E, K extends @Nullable Object> Registration selection(
            Grid<E> grid, ListState<E> list, State<K> key) {
        end(grid, SELECTION);
        return replacing(grid, SELECTION, SelectionBinding.single(grid, list, key));
    }

    /** As {@link #selection}, for a multi-select Grid and a set of keys. */
    public static <E, K> Registration multiSelection(Grid<E> grid, ListState<E> list, State<Set<K>> keys) {
        end(grid, SELECTION);
        return replacing(grid, SELECTION, SelectionBinding.multiple(grid, list, keys));
    }

    /**
     * Returns a component that shows the factory's while the condition holds, and takes no part in the layout. The
     * content is built each time the condition becomes true while it is attached, and dropped when it becomes false.
     */
    public static Component when(Signal<Boolean> condition, SerializableSupplier<? extends Component> factory) {
        return new ConditionalContent(condition, factory);
    }

    /**
     * Feeds a Grid lazily from a function that fetches one page, in the order that the query asks for. What it reads with
     * {@code get()} is tracked, and when that changes the Grid starts again from the top. It runs as the Grid's user, and
     * only while the Grid is attached.
     *
     * <p>A {@linkplain BoundQuery#refreshOn refresh} keeps the scroll position, the selection, open details and an editor
     * in use. A failed fetch is shown, and can be tried again. Binding a component again ends its earlier binding.
     *
     * @param key tells a row from all others, and stays the same when the row is edited
     */
    public static <T> BoundQuery<T, Void> query(
            Grid<T> grid,
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableFunction<Query<T, Void>, ? extends Iterable<? extends T>> fetch) {
        end(grid, ITEMS);
        return query(grid, QueryHost.of(grid), new QuerySource<>(key, fetch));
    }

    /** As {@link #query(Grid, SerializableFunction, SerializableFunction)}, for a VirtualList. */
    public static <T> BoundQuery<T, Void> query(
            VirtualList<T> list,
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableFunction<Query<T, Void>, ? extends Iterable<? extends T>> fetch) {
        end(list, ITEMS);
        return query(list, QueryHost.of(list), new QuerySource<>(key, fetch));
    }

    /** As {@link #query(Grid, SerializableFunction, SerializableFunction)}, for either combo box. The query's filter is the typed text. The value is kept. */
    public static <T> BoundQuery<T, String> query(
            ComboBoxBase<?, T, ?> box,
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableFunction<Query<T, String>, ? extends Iterable<? extends T>> fetch) {
        end(box, ITEMS);
        return query(box, QueryHost.of(box), new QuerySource<>(key, fetch));
    }

    private static <T, F> BoundQuery<T, F> query(Component component, QueryHost<T, F> host, QuerySource<T, F> source) {
        BoundQuery<T, F> query = new BoundQuery<>(new QueryBinding<>(host, source));
        ComponentUtil.setData(component, ITEMS, query);
        return query;
    }

    /** As {@link #query(Grid, SerializableFunction, SerializableFunction)}, for Spring Data. The function may return a list, a slice or a page. */
    public static <T> BoundQuery<T, Void> queryPageable(
            Grid<T> grid,
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableFunction<Pageable, ? extends Iterable<? extends T>> fetch) {
        return query(grid, key, SpringPages.<T>of(fetch));
    }

    /** As {@link #queryPageable(Grid, SerializableFunction, SerializableFunction)}, for a VirtualList. */
    public static <T> BoundQuery<T, Void> queryPageable(
            VirtualList<T> list,
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableFunction<Pageable, ? extends Iterable<? extends T>> fetch) {
        return query(list, key, SpringPages.<T>of(fetch));
    }

    /** As {@link #queryPageable(Grid, SerializableFunction, SerializableFunction)}, for either combo box, with the typed text. */
    public static <T> BoundQuery<T, String> queryPageable(
            ComboBoxBase<?, T, ?> box,
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableBiFunction<Pageable, String, ? extends Iterable<? extends T>> fetch) {
        return query(box, key, new SpringPages<T, String>(fetch));
    }
}
