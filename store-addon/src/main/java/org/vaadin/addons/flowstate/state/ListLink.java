package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.function.SerializableFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.CompoundEdits;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.ListEdit;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** A link with the operations of a list. */
final class ListLink<E extends @Nullable Object> extends Link<List<E>> implements ListState<E> {
    private final @Nullable Keying keying;

    private ListLink(Link<?> link, @Nullable Keying keying) {
        super(link.store, link.route);
        this.keying = keying;
    }

    static <E extends @Nullable Object> ListLink<E> positional(Link<?> link) {
        return new ListLink<>(link, null);
    }

    static <E extends @Nullable Object> ListLink<E> keyed(Link<?> link, SerializableFunction<?, ?> key) {
        return new ListLink<>(link, link.engine().declareKey(link.path(), new Keying(key, ownOrigins(link))));
    }

    static <E extends @Nullable Object> ListLink<E> elements(Link<?> set, SerializableFunction<?, ?> key) {
        if (ownOrigins(set) == null || set.path().size() == 0 || !(set.path().last() instanceof Path.Property)) {
            throw new IllegalArgumentException(
                    "Cannot link to the elements of " + set
                            + ": that takes a set property in a Form.of. Anywhere else, declare it as a list, or set it whole.");
        }
        return keyed(new Link<>(set.store, set.route.elements()), key);
    }

    private static @Nullable Origins ownOrigins(Link<?> link) {
        Origins origins = link.engine().schema.origins;
        return origins != null && origins.isOwnValue() ? origins : null;
    }

    @Override
    void introduceKeys(Schema schema) {
        super.introduceKeys(schema);
        if (keying != null) {
            schema.register(path(), keying);
        }
    }

    Keying keying() {
        if (keying == null) {
            throw new IllegalStateException(
                    "The link to " + this + " has no key. Make it with one, as in list(Board::tasks, Task::id).");
        }
        return keying;
    }

    @Override
    public boolean isKeyed() {
        return keying != null;
    }

    @Override
    public Object keyOf(E item) {
        return keying().requireKey(Place.top(toString(), null, null), item);
    }

    @Override
    public State<E> item(Object key) {
        return new Link<>(store, route.item(keying().check(key, this::toString), keying(), engine().lastValues()));
    }

    @Override
    public State<E> at(int index) {
        if (index < 0) {
            throw new IndexOutOfBoundsException("Cannot link to " + this + " at the negative index " + index + ".");
        }
        return new Link<>(store, route.child(new Path.Index(index)));
    }

    @Override
    public Live<Integer> size() {
        return new LinkView<>(this, LinkView.Aspect.SIZE);
    }

    @Override
    public Live<List<Object>> keys() {
        keying();
        return new LinkView<>(this, LinkView.Aspect.LIST_KEYS);
    }

    private boolean edit(Consumer<ListEdit> edit) {
        return write(CompoundEdits.list(edit));
    }

    @Override
    public boolean add(E item) {
        return edit(list -> list.insert(list.size(), item));
    }

    @Override
    public boolean addAll(Collection<? extends E> items) {
        return edit(list -> items.forEach(item -> list.insert(list.size(), item)));
    }

    @Override
    public boolean insert(int index, E item) {
        return edit(list -> list.insert(index, item));
    }

    @Override
    public boolean removeAt(int... indexes) {
        return !remove(list -> IntStream.of(indexes)).isEmpty();
    }

    @Override
    public boolean removeKey(Object key) {
        return removeKeys(List.of(key));
    }

    @Override
    public boolean removeKeys(Collection<?> keys) {
        Keying by = keying();
        return !remove(list -> keys.stream()
                        .mapToInt(key -> list.indexOf(new Path.Key(by.check(key, this::toString))))
                        .filter(index -> index >= 0))
                .isEmpty();
    }

    @Override
    public boolean removeIf(Predicate<? super E> predicate) {
        return !remove(list -> IntStream.range(0, list.size())
                        .filter(index ->
                                predicate.test(Values.<E>cast(list.result().get(index)))))
                .isEmpty();
    }

    @Override
    public Optional<@NonNull E> pop() {
        List<@Nullable Object> removed =
                remove(list -> IntStream.of(list.size() - 1).filter(index -> index >= 0));
        return Values.cast(removed.isEmpty() ? Optional.empty() : Optional.ofNullable(removed.getFirst()));
    }

    @Override
    public boolean clear() {
        return edit(list -> {
            while (list.size() > 0) {
                list.remove(list.size() - 1);
            }
        });
    }

    private List<@Nullable Object> remove(Function<ListEdit, IntStream> choose) {
        return Transaction.run(engine(), draft -> {
            List<@Nullable Object> removed = new ArrayList<>();
            draft.write(route, CompoundEdits.list(list -> {
                int[] indexes = choose.apply(list).toArray();
                Arrays.sort(indexes);
                for (int i = indexes.length - 1; i >= 0; i--) {
                    if (i == 0 || indexes[i] != indexes[i - 1]) {
                        removed.add(list.remove(indexes[i]));
                    }
                }
            }));
            return removed;
        });
    }

    @Override
    public boolean swap(int first, int second) {
        int low = Math.min(first, second);
        int high = Math.max(first, second);
        return edit(list -> {
            list.move(high, low);
            if (high - low > 1) {
                list.move(low + 1, high);
            }
        });
    }

    @Override
    public boolean move(int from, int to) {
        return edit(list -> list.move(from, to));
    }
}
