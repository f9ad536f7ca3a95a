package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What every {@link Live} has in common: it can be read in a way that remembers what was seen. */
abstract non-sealed class Trackable<T extends @Nullable Object> implements Live<T> {
    private static final long serialVersionUID = 1L;

    abstract Reading reading();

    /** The steps between two of its values, for a subscriber whose log of changes has a gap. */
    List<Change> diff(@Nullable Object before, @Nullable Object after) {
        List<Change> changes = new ArrayList<>();
        Diff.between(Place.top("value", null, after), before, after, changes);
        return changes;
    }

    /** Whether its values may be written into a session's bytes. */
    boolean isPrivate() {
        return false;
    }

    @Override
    public final T get() {
        if (!Tracking.isActive()) {
            return peek();
        }
        Reading reading = reading();
        Tracking.register(reading);
        return Values.cast(reading.value());
    }

    @Override
    public T peek() {
        return Values.cast(reading().value());
    }

    @Override
    public final <R extends @Nullable Object> Live<R> select(SerializableFunction<? super T, ? extends R> selector) {
        requireNonNull(selector, "selector");
        return new Derived<R>(() -> selector.apply(get()), null);
    }

    @Override
    public final <R extends @Nullable Object> Live<R> select(
            SerializableFunction<? super T, ? extends R> selector, SerializableBiPredicate<R, R> equal) {
        requireNonNull(selector, "selector");
        return new Derived<R>(() -> selector.apply(get()), requireNonNull(equal, "equal"));
    }

    @Override
    public final Registration subscribe(SerializableConsumer<? super T> listener) {
        return Subscription.values(this, listener).startHere();
    }

    @Override
    public final Registration subscribe(Component owner, SerializableConsumer<? super T> listener) {
        return new ComponentOwner(owner, Subscription.values(this, listener));
    }

    @Override
    public final Registration subscribeChanges(SerializableConsumer<Update<T>> listener) {
        return Subscription.updates(this, listener).startHere();
    }

    @Override
    public final Registration subscribeChanges(Component owner, SerializableConsumer<Update<T>> listener) {
        return new ComponentOwner(owner, Subscription.updates(this, listener));
    }
}
