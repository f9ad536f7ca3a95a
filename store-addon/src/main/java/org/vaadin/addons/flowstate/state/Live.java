package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.react.Derived;

/**
 * A value that can be read and watched, but not written. It is a Vaadin {@link Signal}, so {@code bindText}, {@code
 * Signal.effect} and their kin take it as it is. Any thread may use it.
 *
 * <p>Readers wake only when the value differs. Records and collections are compared by their contents, JavaBeans that
 * override {@code equals} by their fields, and everything else by {@code equals}.
 */
public sealed interface Live<T extends @Nullable Object> extends Signal<T> permits State, LiveValue {

    /**
     * Derives a value from any number of links and Vaadin signals, which the function reads with {@code get()}.
     *
     * <p>The function must be pure. It runs when the value is read and something that it read has changed, and sees
     * each store at a single moment. An equal result wakes nobody. If it throws, reading throws the same.
     */
    static <T extends @Nullable Object> Live<T> computed(SerializableSupplier<T> function) {
        return new LiveValue.Computed<>(new Derived<T>(function, null));
    }

    /** Returns the value. Inside an effect, a hook or a derived value, it also makes that depend on this. */
    @Override
    T get();

    /** Returns the value, and never makes the caller depend on it. */
    @Override
    T peek();

    /** Derives a value from this one, as {@link #computed} does. */
    <R extends @Nullable Object> Live<R> select(SerializableFunction<? super T, ? extends R> selector);

    /** Derives a value from this one, and keeps the previous result for as long as {@code equal} holds. */
    <R extends @Nullable Object> Live<R> select(
            SerializableFunction<? super T, ? extends R> selector, SerializableBiPredicate<R, R> equal);

    /**
     * Calls the listener with the new value after it changes, until the registration is removed. Changes that come
     * faster than they can be delivered arrive as one, with the newest value.
     *
     * <p>Made while a UI (or just a session) is current and locked, the subscription runs in that context, reports
     * exceptions to the session's error handler, and ends with that UI (or session) at the latest. Made anywhere else,
     * it runs with no current UI or session, usually on the writer's thread, one call at a time, and exceptions are
     * logged.
     */
    Registration subscribe(SerializableConsumer<? super T> listener);

    /**
     * Calls the listener, in the owner's UI, after the value changes. While the owner is detached the store does not
     * refer to it; if the value changed meanwhile, the listener is called once on attach.
     */
    Registration subscribe(Component owner, SerializableConsumer<? super T> listener);

    /** As {@link #subscribe(SerializableConsumer)}, with the previous value and what changed. */
    Registration subscribeChanges(SerializableConsumer<Update<T>> listener);

    /** As {@link #subscribe(Component, SerializableConsumer)}, with the previous value and what changed. */
    Registration subscribeChanges(Component owner, SerializableConsumer<Update<T>> listener);
}
