package org.vaadin.addons.flowstate.bind;

import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.query.QueryBinding;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/**
 * A query that feeds a component, from {@link Bind#query(Grid, SerializableFunction, SerializableFunction) Bind.query}.
 * Set it up where the component is built. Removing it stops the refreshes, and leaves the component able to fetch.
 *
 * @param <T> the rows
 * @param <F> the text that is typed into a combo box, and otherwise {@code Void}
 */
public final class BoundQuery<T, F> implements Registration {
    private static final long serialVersionUID = 1L;

    private final QueryBinding<T, F> binding;

    BoundQuery(QueryBinding<T, F> binding) {
        this.binding = binding;
    }

    /**
     * Fetches what is in view again whenever data of one of these types has changed, as a JPA commit or {@code
     * Stores.changed} says.
     */
    public BoundQuery<T, F> refreshOn(Class<?>... types) {
        binding.refreshOn(List.of(types));
        return this;
    }

    /**
     * Counts the rows, so that the scroll bar is exact. Without a count the list grows as the user scrolls. What the
     * function reads is tracked too.
     */
    public BoundQuery<T, F> count(SerializableFunction<Query<T, F>, ? extends Number> count) {
        binding.count(count);
        return this;
    }

    /**
     * Binds a single-select Grid's selection, both ways, to the key of the selected row, or null. A key whose row has not
     * been fetched is left in the state, and its row is selected when it is.
     *
     * @throws IllegalStateException for any other component
     */
    public <K extends @Nullable Object> BoundQuery<T, F> selection(State<K> key) {
        binding.selection(key);
        return this;
    }

    /** Tells a listener of each fetch that fails, in place of the notification that offers to try again. */
    public BoundQuery<T, F> onFailure(SerializableConsumer<? super Exception> listener) {
        binding.onFailure(listener);
        return this;
    }

    /** What the last fetch has thrown; null again once one succeeds. */
    public Live<@Nullable Throwable> failure() {
        return binding.failure().<@Nullable Throwable>select(thrown -> thrown.orElse(null));
    }

    /** Fetches what is in view again, for this component alone. Any thread may call it. */
    public void refresh() {
        binding.refresh();
    }

    @Override
    public void remove() {
        binding.end();
    }
}
