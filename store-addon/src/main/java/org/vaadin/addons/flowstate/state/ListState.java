package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.function.SerializableFunction;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A link to a list. Edits cost O(log n) each, and reach bindings and plugins as inserts, removals and moves. To edits,
 * {@code size} and {@code keys} a null list is empty; reading it gives null, unless the link has {@link #orElse a
 * default}. An index out of range throws {@link IndexOutOfBoundsException}.
 */
public sealed interface ListState<E extends @Nullable Object> extends State<List<E>> permits ListLink {

    /** Views a link as a list whose items are known by their position. */
    static <E extends @Nullable Object> ListState<E> of(State<? extends List<E>> link) {
        return ListLink.positional((Link<?>) link);
    }

    /**
     * Views a link as a list whose items are known by a key. From then on the store matches this list's items by key
     * whenever it is replaced, and refuses a null or duplicate key. In a {@code Form.of}, an item whose key is
     * null, such as a new entity, is given one until the form loads it with its own; {@link #keyOf} tells which.
     *
     * @param key a function that captures nothing, such as {@code Task::id}
     * @throws IllegalArgumentException if two items share a key, or the list already has a different key
     */
    static <E> ListState<E> of(State<? extends List<E>> link, SerializableFunction<? super E, ?> key) {
        return ListLink.keyed((Link<?>) link, key);
    }

    /**
     * Views a set as a keyed list, so that its elements can be the rows of a form. The order is the set's, and is not saved.
     *
     * @param link to a property, in the state of a {@code Form.of}
     */
    static <E> ListState<E> ofSet(State<? extends Set<E>> link, SerializableFunction<? super E, ?> key) {
        return ListLink.elements((Link<?>) link, key);
    }

    /**
     * Links to the item with this key, wherever it moves. Once it is gone, the link reads its last value, does not
     * exist, and ignores writes. A write through the link may not change the key.
     *
     * @throws IllegalStateException if the list has no key
     */
    State<E> item(Object key);

    /** Links to whichever item is at this position. Past the end, it reads null and ignores writes. */
    State<E> at(int index);

    /** Whether this link was made with a key. */
    boolean isKeyed();

    /** Returns the key of an item, which need not be in the list; the list must be keyed. */
    Object keyOf(E item);

    /** The number of items. Editing an item does not wake its readers. */
    Live<Integer> size();

    /** The keys in order; the list must be keyed. Editing an item does not wake its readers. */
    Live<List<Object>> keys();

    /** Appends an item. */
    boolean add(E item);

    /** Appends items, in one write. */
    boolean addAll(Collection<? extends E> items);

    /** Inserts an item so that it gets this index. */
    boolean insert(int index, E item);

    /** Removes the items at these indexes, all counted before any removal. */
    boolean removeAt(int... indexes);

    /** Removes the item with this key, and returns whether it was there. */
    boolean removeKey(Object key);

    /** Removes the items with these keys, and returns whether any was there. */
    boolean removeKeys(Collection<?> keys);

    /** Removes the items that match a pure predicate, and returns whether there were any. */
    boolean removeIf(Predicate<? super E> predicate);

    /** Removes and returns the last item, if there is one. */
    Optional<@NonNull E> pop();

    /** Exchanges the items at two indexes. */
    boolean swap(int first, int second);

    /** Moves the item at {@code from} so that it ends up at {@code to}. */
    boolean move(int from, int to);

    /** Removes all items. */
    boolean clear();
}
