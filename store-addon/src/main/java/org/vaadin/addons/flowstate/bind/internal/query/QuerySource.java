package org.vaadin.addons.flowstate.bind.internal.query;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The application's functions behind a query, and the checks on what they return. */
public final class QuerySource<T, F> implements Serializable {
    private final SerializableFunction<? super T, ? extends @Nullable Object> key;
    private final SerializableFunction<Query<T, F>, ? extends Iterable<? extends T>> fetch;
    private @Nullable SerializableFunction<Query<T, F>, ? extends Number> count;

    public QuerySource(
            SerializableFunction<? super T, ? extends @Nullable Object> key,
            SerializableFunction<Query<T, F>, ? extends Iterable<? extends T>> fetch) {
        this.key = requireNonNull(key, "key");
        this.fetch = requireNonNull(fetch, "fetch");
    }

    void countWith(SerializableFunction<Query<T, F>, ? extends Number> function) {
        count = requireNonNull(function, "count");
    }

    Object keyOf(T row) {
        return requireNonNull(key.apply(row), "A row of a query has a null key. Use one that every row has.");
    }

    List<T> rows(Query<T, F> page) {
        // A copy, since Vaadin's own refuses a function that has no use for the offset or the limit.
        Query<T, F> copy = new Query<>(
                page.getOffset(),
                page.getLimit(),
                List.copyOf(page.getSortOrders()),
                page.getInMemorySorting(),
                page.getFilter().orElse(null));
        List<T> rows = new ArrayList<>();
        Set<Object> keys = new HashSet<>();
        for (T row : requireNonNull(fetch.apply(copy), "A query returned null. Return an empty list.")) {
            if (rows.size() == page.getLimit()) {
                throw new IllegalStateException("A query returned more than the " + page.getLimit()
                        + " rows that were asked for. Pass on getOffset() and getLimit().");
            }
            if (!keys.add(keyOf(row))) {
                throw new IllegalStateException(
                        "A query returned two rows with one key. Use a key that is unique, and look for a join that repeats rows.");
            }
            rows.add(row);
        }
        return rows;
    }

    int count(Query<T, F> query) {
        if (count == null) {
            throw new IllegalStateException("This query has no count. Give it one with count(...).");
        }
        return Math.clamp(count.apply(query).longValue(), 0, Integer.MAX_VALUE);
    }
}
