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
import org.vaadin.addons.flowstate.state.internal.commit.CompoundEdits;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.PlaceEdit;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.commit.WriteLabel;
import org.vaadin.addons.flowstate.state.internal.model.Accessors;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.react.StoreValue;
import org.vaadin.addons.flowstate.state.internal.route.LinkRoute;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.SecretPaths;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;

/** A store and a route into it. It holds no value and the store does not know of it, so it is free to be collected. */
non-sealed class Link<T extends @Nullable Object> extends LiveValue<T> implements State<T>, StoreValue {
    final StoreInstance<?> store;
    final LinkRoute route;

    // False again after deserialization, when the store may be one that has never met this link's keys.
    private transient boolean introduced;

    Link(StoreInstance<?> store, LinkRoute route) {
        this.store = store;
        this.route = route;
    }

    @Override
    public final Engine engine() {
        Engine engine = store.engine();
        if (!introduced) {
            introduceKeys(engine.schema);
            introduced = true;
        }
        return engine;
    }

    void introduceKeys(Schema schema) {
        schema.learn(path());
    }

    @Override
    public final int facet() {
        return Watch.VALUE;
    }

    @Override
    public final @Nullable Object read(Snapshot snapshot) {
        return Values.orNull(read(snapshot, false));
    }

    final @Nullable Object read(Snapshot snapshot, boolean strict) {
        try {
            return route.read(snapshot.root(), strict);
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
    public final boolean isLogged() {
        return true;
    }

    @Override
    public final List<Change> diff(@Nullable Object before, @Nullable Object after) {
        return engine().diff(path(), before, after);
    }

    @Override
    public final boolean isPrivate() {
        return store.scope() != Scope.APPLICATION;
    }

    @Override
    public final Path path() {
        return route.path();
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
        return new Link<>(store, route.child(Secrets.stepOf(accessor)));
    }

    @Override
    public final State<@Nullable Object> at(Path below) {
        return new Link<>(store, follow(marked(below)));
    }

    private LinkRoute follow(Path below) {
        if (below.size() == 0) {
            return route;
        }
        LinkRoute parent = follow(below.parent());
        return below.last() instanceof Path.Key(Object key)
                ? parent.item(key, engine().keying(parent.path(), Paths.keying(below)), engine().lastValues())
                : parent.child(below.last());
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
        return new Link<>(store, route.narrow(requireNonNull(type, "type")));
    }

    @Override
    public final State<@NonNull T> orElse(@NonNull T fallback) {
        return new Link<>(store, route.orElse(fallback));
    }

    @Override
    public final Live<Boolean> exists() {
        return new LinkView<>(this, LinkView.Aspect.EXISTS);
    }

    @Override
    public final Live<T> readOnly() {
        return new LinkView<>(this, LinkView.Aspect.VALUE);
    }

    final boolean write(PlaceEdit edit) {
        try {
            return Transaction.run(engine(), draft -> draft.write(route, edit));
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
        return write((place, changes) -> CompoundEdits.merge(place, merge.byName, changes));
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
        Transaction.batch(engine(), WriteLabel::silenced, writes);
    }

    @Override
    public final void wake() {
        Transaction.run(engine(), draft -> draft.force(path()));
    }

    @Override
    public final boolean apply(List<? extends Change> changes) {
        return Transaction.run(engine(), draft -> CompoundEdits.apply(draft, route, changes));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Link<?> link && store == link.store && route.leadsAs(link.route);
    }

    @Override
    public final int hashCode() {
        return path().hashCode();
    }

    @Override
    public final String toString() {
        return Paths.in(path(), store.toString());
    }
}
