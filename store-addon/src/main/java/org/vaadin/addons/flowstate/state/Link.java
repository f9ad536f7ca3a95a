package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.merge.Merge;
import org.vaadin.addons.flowstate.state.internal.model.Accessors;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.SecretPaths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** A store and a trail into it. It holds no value and the store does not know of it, so it is free to be collected. */
non-sealed class Link<T extends @Nullable Object> extends Source<T> implements State<T> {
    private static final long serialVersionUID = 1L;

    final Trail trail;

    // False again after deserialization, when the store may be one that has never met this link's keys.
    private transient boolean introduced;

    Link(StoreInstance<?> store, Trail trail) {
        super(store);
        this.trail = trail;
    }

    @Override
    final Engine engine() {
        Engine engine = store.engine();
        if (!introduced) {
            introduceKeys(engine.schema());
            introduced = true;
        }
        return engine;
    }

    void introduceKeys(Schema schema) {
        schema.learn(path());
    }

    @Override
    final int facet() {
        return VALUE;
    }

    @Override
    final @Nullable Object read(Snapshot snapshot) {
        return Values.orNull(read(snapshot, false));
    }

    final @Nullable Object read(Snapshot snapshot, boolean strict) {
        try {
            return trail.read(snapshot.root(), strict);
        } catch (Exception e) {
            if (Lazy.caused(e)) {
                throw notLoaded(e);
            }
            throw e;
        }
    }

    /** Names the first part of the way that is not loaded. */
    private IllegalStateException notLoaded(Exception cause) {
        Object root = engine().view().root();
        Path lazy = path();
        while (lazy.size() > 0 && !Lazy.isLoaded(Values.peek(root, lazy.parent()))) {
            lazy = lazy.parent();
        }
        return Lazy.notLoaded(engine().describe(lazy), cause);
    }

    @Override
    final boolean isLogged() {
        return true;
    }

    @Override
    final List<Change> diff(@Nullable Object before, @Nullable Object after) {
        return engine().diff(path(), before, after);
    }

    @Override
    public final Path path() {
        return trail.path();
    }

    @Override
    public final StoreInstance<?> store() {
        return store;
    }

    @Override
    public final <V extends @Nullable Object> State<V> at(SerializableFunction<? super T, V> accessor) {
        return property(accessor);
    }

    private <V extends @Nullable Object> Link<V> property(Serializable accessor) {
        return new Link<>(store, trail.child(Secrets.stepOf(accessor)));
    }

    @Override
    public final State<@Nullable Object> at(Path below) {
        return new Link<>(store, trail.follow(marked(below), engine()));
    }

    // A path that was put together by name does not know which of its steps are sensitive; the value does.
    private Path marked(Path below) {
        return below.size() == 0 ? below : SecretPaths.mark(below, read(engine().view()));
    }

    @Override
    public final <E extends @Nullable Object> ListState<E> list(
            SerializableFunction<? super T, ? extends @Nullable List<E>> accessor) {
        return ListLink.positional(property(accessor));
    }

    @Override
    public final <E> ListState<E> list(
            SerializableFunction<? super T, ? extends @Nullable List<E>> accessor,
            SerializableFunction<? super E, ?> key) {
        return ListLink.keyed(property(accessor), key);
    }

    @Override
    public final <K, V extends @Nullable Object> MapState<K, V> entries(
            SerializableFunction<? super T, ? extends @Nullable Map<K, V>> accessor) {
        return new MapLink<>(property(accessor));
    }

    @Override
    public final <C extends T> State<C> as(Class<C> type) {
        return new Link<>(store, trail.narrow(requireNonNull(type, "type")));
    }

    @Override
    public final State<@NonNull T> orElse(@NonNull T fallback) {
        return new Link<>(store, trail.orElse(fallback));
    }

    @Override
    public final Live<Boolean> exists() {
        return new View<>(this, View.Aspect.EXISTS);
    }

    @Override
    public final Live<T> readOnly() {
        return new View<>(this, View.Aspect.VALUE);
    }

    final boolean write(Draft.Edit edit) {
        try {
            return Transaction.run(engine(), draft -> draft.write(trail, edit));
        } catch (Exception e) {
            if (!(e instanceof IllegalStateException) && Lazy.caused(e)) {
                throw notLoaded(e);
            }
            throw e;
        }
    }

    @Override
    public final boolean set(T value) {
        return update(old -> value);
    }

    @Override
    public final boolean update(UnaryOperator<T> updater) {
        return write((place, changes) -> {
            T value = updater.apply(Values.cast(place.value()));
            Diff.between(place, place.value(), value, changes);
            return value;
        });
    }

    @Override
    public final boolean merge(Consumer<Merge<T>> components) {
        Replacements<T> merge = new Replacements<>();
        components.accept(merge);
        return write((place, changes) -> Edits.merge(place, merge.byName, changes));
    }

    static final class Replacements<T extends @Nullable Object> implements Merge<T> {
        private final Map<String, @Nullable Object> byName = new LinkedHashMap<>();

        @Override
        public <V extends @Nullable Object> Merge<T> set(SerializableFunction<? super T, V> accessor, V value) {
            byName.put(Accessors.property(accessor).name(), value);
            return this;
        }
    }

    @Override
    public final void batch(Runnable writes) {
        Transaction.batch(engine(), label -> label, writes);
    }

    @Override
    public final Action action(String name, @Nullable Object... arguments) {
        return new Action(engine(), name, arguments);
    }

    @Override
    public final void silently(Runnable writes) {
        Transaction.batch(engine(), Label::silenced, writes);
    }

    @Override
    public final void wake() {
        Transaction.run(engine(), draft -> draft.force(path()));
    }

    @Override
    public final boolean apply(List<? extends Change> changes) {
        return Transaction.run(engine(), draft -> Edits.apply(draft, this, changes));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Link<?> link && store == link.store && trail.leadsAs(link.trail);
    }

    @Override
    public final int hashCode() {
        return path().hashCode();
    }
}
