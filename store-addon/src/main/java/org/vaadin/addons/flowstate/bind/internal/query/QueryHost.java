package org.vaadin.addons.flowstate.bind.internal.query;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.virtuallist.VirtualList;
import com.vaadin.flow.data.provider.DataCommunicator;
import com.vaadin.flow.data.provider.DataKeyMapper;
import com.vaadin.flow.dom.PropertyChangeEvent;
import com.vaadin.flow.dom.PropertyChangeListener;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.FieldInternals;
import org.vaadin.addons.flowstate.internal.vaadin.LazyRows;
import org.vaadin.addons.flowstate.state.internal.value.Comparison;

/** What differs between the components that a query can feed. */
public abstract class QueryHost<T, F> implements Serializable {
    final Component component;

    QueryHost(Component component) {
        this.component = requireNonNull(component, "component");
    }

    public static <T> QueryHost<T, Void> of(Grid<T> grid) {
        return new GridHost<>(grid);
    }

    public static <T> QueryHost<T, Void> of(VirtualList<T> list) {
        return new ListHost<>(list);
    }

    public static <T> QueryHost<T, String> of(ComboBoxBase<?, T, ?> box) {
        return new ComboHost<>(box);
    }

    abstract void feed(QueryBinding<T, F> binding);

    abstract DataCommunicator<T> rows();

    /** Fetches what is in view again, and disturbs nothing. */
    void fetchAgain() {
        LazyRows.fetchAgain(rows());
    }

    abstract void fetchFromTop();

    /** Shows no rows at all, where some could not be fetched. */
    void blank() {
        fetchFromTop();
    }

    /** A row is about to be sent. Returns what to send for it. */
    T sending(T row) {
        DataKeyMapper<T> sent = rows().getKeyMapper();
        // Components that would come out the same stay, and with them whatever was typed into them.
        if (sent.has(row) && !Comparison.looksSame(sent.get(sent.key(row)), row)) {
            redraw(row);
        }
        return row;
    }

    void redraw(T row) {
        LazyRows.redraw(rows(), row);
    }

    void end() {}

    private static final class ListHost<T> extends QueryHost<T, Void> {
        private final VirtualList<T> list;

        ListHost(VirtualList<T> list) {
            super(list);
            this.list = list;
        }

        @Override
        void feed(QueryBinding<T, Void> binding) {
            list.setDataProvider(binding);
        }

        @Override
        DataCommunicator<T> rows() {
            return list.getDataCommunicator();
        }

        @Override
        void fetchFromTop() {
            rows().reset();
            list.scrollToStart();
        }
    }

    private static final class ComboHost<T> extends QueryHost<T, String> implements PropertyChangeListener {
        private final ComboBoxBase<?, T, ?> box;
        private @Nullable QueryBinding<T, String> fed;
        private Registration opening = () -> {};

        ComboHost(ComboBoxBase<?, T, ?> box) {
            super(box);
            this.box = box;
        }

        @Override
        void feed(QueryBinding<T, String> binding) {
            keepingValue(box, () -> box.setItems(binding));
            fed = binding;
            opening = box.getElement().addPropertyChangeListener("opened", this);
        }

        private static <V> void keepingValue(ComboBoxBase<?, ?, V> field, Runnable newItems) {
            V chosen = field.getValue();
            FieldInternals.withoutWriting(field, chosen, () -> {
                newItems.run();
                field.setValue(chosen);
            });
        }

        // To open it again is the natural way to try again.
        @Override
        public void propertyChange(PropertyChangeEvent event) {
            if (Boolean.TRUE.equals(event.getValue()) && fed != null && fed.hasFailed()) {
                fed.fetchAgain();
            }
        }

        @Override
        DataCommunicator<T> rows() {
            return LazyRows.communicatorOf(box);
        }

        // The browser keeps pages of its own, which only this makes it drop.
        @Override
        void fetchAgain() {
            box.getDataProvider().refreshAll();
        }

        @Override
        void fetchFromTop() {
            fetchAgain();
        }

        @Override
        void blank() {}

        @Override
        T sending(T row) {
            return row;
        }

        @Override
        void end() {
            opening.remove();
        }
    }
}
