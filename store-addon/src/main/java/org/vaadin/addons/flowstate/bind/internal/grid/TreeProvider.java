package org.vaadin.addons.flowstate.bind.internal.grid;

import com.vaadin.flow.data.provider.DataProviderListener;
import com.vaadin.flow.data.provider.hierarchy.AbstractHierarchicalDataProvider;
import com.vaadin.flow.data.provider.hierarchy.HierarchicalQuery;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.ListState;

/** Serves a nested list to a TreeGrid as one run of the rows that are expanded, which keeps the scroll position. */
public final class TreeProvider<E> extends AbstractHierarchicalDataProvider<E, Void> implements RowSource<E> {
    private final ListState<E> roots;
    private final SerializableFunction<? super E, ? extends @Nullable List<E>> children;
    private final AtomicBoolean spared = new AtomicBoolean();

    // Not serialized, as the tree may be everyone's.
    private transient @Nullable TreeIndex<E> index;
    private transient @Nullable Comparator<E> sorting;

    public TreeProvider(ListState<E> roots, SerializableFunction<? super E, ? extends @Nullable List<E>> children) {
        this.roots = roots;
        this.children = children;
    }

    private TreeIndex<E> index() {
        if (index == null) {
            TreeIndex<E> fresh = new TreeIndex<>(roots, children);
            fresh.moveTo(roots.peek());
            index = fresh;
        }
        return index;
    }

    /** Moves on to a version, and tells the Grid and then the application's listeners. */
    public void show(@Nullable List<E> version, boolean whole, BiConsumer<Boolean, List<E>> grid) {
        TreeIndex.TreeChange<E> change = index().moveTo(version);
        Comparator<E> order = sorting;
        boolean rearranged = whole
                || change.reshaped
                || (order != null
                        && change.edited.stream().anyMatch(edit -> order.compare(edit.getKey(), edit.getValue()) != 0));
        List<E> edited = change.edited.stream().map(Map.Entry::getValue).toList();
        grid.accept(rearranged, edited);
        SparingListener.sparing(spared, rearranged ? this::refreshAll : () -> edited.forEach(this::refreshItem));
    }

    @Override
    public Registration addDataProviderListener(DataProviderListener<E> listener) {
        return super.addDataProviderListener(SparingListener.around(listener, spared));
    }

    @Override
    public Object getId(E item) {
        return roots.keyOf(item);
    }

    @Override
    public @Nullable E find(Object key) {
        return index().find(key);
    }

    @Override
    public HierarchyFormat getHierarchyFormat() {
        return HierarchyFormat.FLATTENED;
    }

    @Override
    public boolean isInMemory() {
        return true;
    }

    @Override
    public boolean hasChildren(E item) {
        E newest = find(getId(item));
        return newest != null && !index().childrenOf(newest).isEmpty();
    }

    @Override
    public @Nullable E getParent(E item) {
        return index().parentOf(item);
    }

    @Override
    public int getDepth(E item) {
        int depth = 0;
        for (E parent = getParent(item); parent != null; parent = getParent(parent)) {
            depth++;
        }
        return depth;
    }

    @Override
    public int getChildCount(HierarchicalQuery<E, Void> query) {
        return rows(query, null).size();
    }

    @Override
    public Stream<E> fetchChildren(HierarchicalQuery<E, Void> query) {
        sorting = query.getParent() == null ? query.getInMemorySorting() : sorting;
        return rows(query, query.getInMemorySorting()).stream()
                .skip(query.getOffset())
                .limit(query.getLimit());
    }

    private List<E> rows(HierarchicalQuery<E, Void> query, @Nullable Comparator<E> order) {
        List<E> rows = new ArrayList<>();
        E parent = query.getParent() == null ? null : find(getId(query.getParent()));
        if (parent != null || query.getParent() == null) {
            collect(parent, query.getExpandedItemIds(), order, rows);
        }
        return rows;
    }

    private void collect(@Nullable E parent, Set<Object> expanded, @Nullable Comparator<E> order, List<E> rows) {
        List<E> siblings = index().childrenOf(parent);
        for (E item : order == null ? siblings : siblings.stream().sorted(order).toList()) {
            rows.add(item);
            if (expanded.contains(getId(item))) {
                collect(item, expanded, order, rows);
            }
        }
    }
}
