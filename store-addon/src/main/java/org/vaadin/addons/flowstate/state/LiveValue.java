package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.shared.Registration;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.react.ComponentOwner;
import org.vaadin.addons.flowstate.state.internal.react.Derived;
import org.vaadin.addons.flowstate.state.internal.react.Subscription;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;

/** What every {@link Live} has in common. */
abstract non-sealed class LiveValue<T extends @Nullable Object> implements Live<T>, Trackable {

    @Override
    public final T get() {
        return Values.cast(tracked());
    }

    @Override
    public final T peek() {
        return Values.cast(untracked());
    }

    @Override
    public final <R extends @Nullable Object> Live<R> select(SerializableFunction<? super T, ? extends R> selector) {
        requireNonNull(selector, "selector");
        return new Computed<>(new Derived<R>(() -> selector.apply(get()), null));
    }

    @Override
    public final <R extends @Nullable Object> Live<R> select(
            SerializableFunction<? super T, ? extends R> selector, SerializableBiPredicate<R, R> equal) {
        requireNonNull(selector, "selector");
        return new Computed<>(new Derived<R>(() -> selector.apply(get()), requireNonNull(equal, "equal")));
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

    /** A derived value, or a hook's result. */
    static final class Computed<T extends @Nullable Object> extends LiveValue<T> {
        private final Trackable value;

        Computed(Trackable value) {
            this.value = value;
        }

        @Override
        public TrackedRead reading() {
            return value.reading();
        }

        @Override
        public String toString() {
            return value.toString();
        }
    }
}
