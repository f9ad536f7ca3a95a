package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.function.SerializableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.LocalHome;

/**
 * A link to one part of a store, which can be read, watched and written from any thread.
 *
 * <p>A write never mutates a value: it builds a new root that shares all that did not change. Writes to one store are
 * linearizable. When a write returns, the writer's own UI is up to date, unless the write was made inside a batch or a
 * listener, in which case it is when that ends. A write that throws has changed nothing.
 *
 * <p>Writes return false, and change nothing, if the link leads to a list item that is gone or to another case of a
 * sealed type. Links are cheap: make them when needed and drop them.
 */
public sealed interface State<T extends @Nullable Object> extends Live<T> permits ListState, MapState, Link {

    /** Creates local state, which belongs to whoever holds it. */
    @SafeVarargs
    static <T extends @Nullable Object> State<T> of(T initial, Plugin<T>... plugins) {
        List<Plugin<T>> all = new ArrayList<>();
        for (Plugin<T> plugin : plugins) {
            all.add(plugin);
        }
        return StoreInstance.create(LocalHome.of(initial), initial, all).state();
    }

    /**
     * Links to a record component or a JavaBean property. Under a null parent it reads null, and writes fail; see
     * {@link #orElse}.
     *
     * @param accessor a method reference, such as {@code Task::title} or {@code Person::getName}
     * @throws IllegalArgumentException if it is any other function
     */
    <V extends @Nullable Object> State<V> at(SerializableFunction<? super T, V> accessor);

    /** Links to whatever is at a path below this link. For code that does not know the types, such as plugins. */
    State<@Nullable Object> at(Path path);

    /** Links to a list whose items are known by their position. */
    <E extends @Nullable Object> ListState<E> list(
            SerializableFunction<? super T, ? extends @Nullable List<E>> accessor);

    /** Links to a list whose items are known by a key; see {@link ListState#of(State, SerializableFunction)}. */
    <E> ListState<E> list(
            SerializableFunction<? super T, ? extends @Nullable List<E>> accessor,
            SerializableFunction<? super E, ?> key);

    /** Links to a map. */
    <K, V extends @Nullable Object> MapState<K, V> entries(
            SerializableFunction<? super T, ? extends @Nullable Map<K, V>> accessor);

    /**
     * Narrows this link to one case of a sealed type. While the value is of another case, the link reads null, does not
     * exist, and ignores writes.
     */
    <C extends T> State<C> as(Class<C> type);

    /**
     * Gives this link a default, which stands in for null, for a missing map entry and for another case. A write at or
     * below the returned link starts from the default, and stores it.
     */
    State<@NonNull T> orElse(@NonNull T fallback);

    /** Whether the link leads anywhere: false under a null parent, and for a missing item, entry or case. */
    Live<Boolean> exists();

    /** The way from the root of the store to this link. */
    Path path();

    /** A view of this link that cannot be written, not even by casting. */
    Live<T> readOnly();

    /** Replaces the value. Only readers of the parts that differ wake. */
    boolean set(T value);

    /**
     * Replaces the value with a function of it, atomically. The function runs under the store's lock and must be pure:
     * a clustered store may run it again.
     */
    boolean update(UnaryOperator<T> updater);

    /**
     * Replaces several components in one write, so that a record's constructor sees only the end result.
     *
     * <pre>{@code
     * period.merge(p -> p.set(Period::start, monday).set(Period::end, friday));
     * }</pre>
     */
    boolean merge(Consumer<Merge<T>> components);

    /**
     * Makes several writes as one. The body reads its own writes; others see all of them or none, and an exception
     * undoes them all. Writes to other stores commit and roll back with the batch, though
     * another thread may see one store change a moment before the next. Batches nest.
     *
     * <p>The body runs under the store's lock, so it should be quick and do nothing but read and write state. It runs
     * again if another node wrote first, or if it would otherwise deadlock with a batch over the same stores.
     */
    void batch(Runnable writes);

    /**
     * As {@link #batch}, for a write that may come after its store has ended, as that of a background job does when the
     * user has closed the tab.
     *
     * @return false, with nothing written, if this link's store has ended
     */
    default boolean tryBatch(Runnable writes) {
        AtomicBoolean written = new AtomicBoolean();
        // Under the batch's lock the store cannot end between the check and the writes.
        batch(() -> {
            written.set(!store().isDestroyed());
            if (written.get()) {
                writes.run();
            }
        });
        return written.get();
    }

    /** Names a command on this link's store, to be run at once. The arguments are only for plugins to see. */
    Action action(String name, @Nullable Object... arguments);

    /** As {@link #batch(Runnable)}, but wakes no reader. Plugins still hear of the writes. */
    void silently(Runnable writes);

    /**
     * Wakes the readers of this link and of its parents, for a value that was mutated in place.
     *
     * @throws IllegalStateException if this part is kept in a database or in the browser, where the change would be lost
     */
    void wake();

    /**
     * Repeats changes, whose paths start at this link, in one batch. Items of keyed lists are found by key, and an
     * index past the end means the end.
     *
     * @return false if a change was skipped because its target is gone, or its item is already there
     */
    boolean apply(List<? extends Change> changes);

    /** The store instance that this link leads into. For plugins and tools. */
    StoreInstance<?> store();

    /** The components to replace in one {@link State#merge}. */
    sealed interface Merge<T extends @Nullable Object> permits Link.Replacements {

        /** Sets the component or property that the method reference reads. */
        <V extends @Nullable Object> Merge<T> set(SerializableFunction<? super T, V> accessor, V value);
    }
}
