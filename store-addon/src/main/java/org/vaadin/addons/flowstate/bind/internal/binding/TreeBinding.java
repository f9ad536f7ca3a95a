package org.vaadin.addons.flowstate.bind.internal.binding;

import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.grid.GridRows;
import org.vaadin.addons.flowstate.bind.internal.grid.TreeProvider;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Update;

/** Keeps a TreeGrid in step with a nested keyed list. */
public final class TreeBinding<E> implements SerializableConsumer<Update<List<E>>> {
    private final TreeGrid<E> grid;
    private final TreeProvider<E> provider;
    private final GridRows<E> rows;

    private TreeBinding(TreeGrid<E> grid, TreeProvider<E> provider) {
        this.grid = grid;
        this.provider = provider;
        rows = new GridRows<>(grid, provider);
    }

    public static <E> Registration bind(
            TreeGrid<E> grid,
            ListState<E> roots,
            SerializableFunction<? super E, ? extends @Nullable List<E>> children) {
        if (!roots.isKeyed()) {
            throw new IllegalArgumentException("Cannot show " + roots + " in a TreeGrid without keys. Link to it with"
                    + " list(accessor, key), by a key that is unique in the whole tree.");
        }
        TreeProvider<E> provider = new TreeProvider<>(roots, children);
        Registration following = BindingStart.atOneMoment(() -> {
            provider.show(roots.peek(), true, (rearranged, edited) -> {});
            TreeBinding<E> binding = new TreeBinding<>(grid, provider);
            return new Registrations(roots.subscribeChanges(grid, binding), binding.rows);
        });
        SelectionBinding.keeping(grid, () -> grid.setDataProvider(provider));
        return following;
    }

    @Override
    public void accept(Update<List<E>> update) {
        provider.show(update.value(), update.previous() == null, (rearranged, edited) -> {
            rows.changed(rearranged, edited);
            if (rearranged) {
                SelectionBinding.rowsChanged(grid, item -> provider.find(provider.getId(item)) != null);
            }
        });
    }
}
