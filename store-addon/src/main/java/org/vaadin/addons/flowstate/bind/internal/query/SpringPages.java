package org.vaadin.addons.flowstate.bind.internal.query;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.data.provider.SortDirection;
import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableFunction;
import java.util.ArrayList;
import java.util.List;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/** Fetches any range of rows as whole pages of Spring Data. Apart, so that nothing else needs its classes. */
public final class SpringPages<T, F> implements SerializableFunction<Query<T, F>, List<T>> {
    private final SerializableBiFunction<Pageable, String, ? extends Iterable<? extends T>> fetch;

    /** The function also gets the text that was typed into a combo box, or an empty one. */
    public SpringPages(SerializableBiFunction<Pageable, String, ? extends Iterable<? extends T>> fetch) {
        this.fetch = requireNonNull(fetch, "fetch");
    }

    public static <T> SpringPages<T, Void> of(SerializableFunction<Pageable, ? extends Iterable<? extends T>> fetch) {
        requireNonNull(fetch, "fetch");
        return new SpringPages<>((page, text) -> fetch.apply(page));
    }

    @Override
    public List<T> apply(Query<T, F> query) {
        Sort sort = Sort.by(query.getSortOrders().stream()
                .map(order -> order.getDirection() == SortDirection.ASCENDING
                        ? Sort.Order.asc(order.getSorted())
                        : Sort.Order.desc(order.getSorted()))
                .toList());
        String text = query.getFilter().map(String::valueOf).orElse("");
        // One less at most, since Spring Data asks the database for one row more than a slice holds.
        int size = Math.clamp(query.getLimit(), 1, Integer.MAX_VALUE - 1);
        int skipped = query.getOffset() % size;
        PageRequest first = PageRequest.of(query.getOffset() / size, size, sort);
        List<T> rows = new ArrayList<>();
        fetch.apply(first, text).forEach(rows::add);
        if (skipped == 0) {
            return rows;
        }
        if (rows.size() == size) {
            fetch.apply(first.next(), text).forEach(rows::add);
        }
        return rows.stream().skip(skipped).limit(size).toList();
    }
}
