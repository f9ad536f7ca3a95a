package org.vaadin.addons.flowstate.plugin;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;

/**
 * How a store answers actions that are values, usually the records of a sealed interface. It is immutable and holds no
 * state; {@link #on} puts it to work.
 *
 * <pre>{@code
 * static final Reducer<Cart, CartAction> REDUCER = Reducer.of(Cart::reduce);
 *
 * REDUCER.on(CART.use()).dispatch(new Add(Product.TEA));
 * }</pre>
 *
 * <p>Give the store {@link ReadOnly} to refuse writes that go round it.
 *
 * @param <T> the state
 * @param <A> the actions
 */
public final class Reducer<T, A> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<CaseReducer<T, A>> parts;
    final List<Middleware<T, A>> middleware;

    /** Sees each action before the reducers do, on the dispatching thread and before their batch begins. */
    @FunctionalInterface
    public interface Middleware<T, A> extends Serializable {

        /** Passes the action, or another, to {@code next}, now or later; or blocks it by not doing so. */
        void handle(A action, Dispatcher<T, A> store, Consumer<A> next);
    }

    private interface CaseReducer<T, A> extends Serializable {
        void reduce(State<T> state, A action);
    }

    private Reducer(List<CaseReducer<T, A>> parts, List<Middleware<T, A>> middleware) {
        this.parts = parts;
        this.middleware = middleware;
    }

    /** Starts with a pure function from the state and an action to the next state. */
    public static <T, A> Reducer<T, A> of(SerializableBiFunction<T, A, T> reducer) {
        requireNonNull(reducer, "reducer");
        CaseReducer<T, A> whole = (state, action) -> state.update(value -> reducer.apply(value, action));
        return new Reducer<>(List.of(whole), List.of());
    }

    /** Adds a reducer for the actions of one type. All reducers run in the order given, as one batch. */
    public <B extends A> Reducer<T, A> and(Class<B> type, SerializableBiFunction<T, B, T> reducer) {
        return and(Path.root(), type, reducer);
    }

    /** Adds a reducer for one component of the state and the actions of one type. */
    public <V, B extends A> Reducer<T, A> and(
            SerializableFunction<T, V> accessor, Class<B> type, SerializableBiFunction<V, B, V> reducer) {
        return and(Path.root().at(accessor), type, reducer);
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The path leads to a V.
    private <V, B extends A> Reducer<T, A> and(Path slice, Class<B> type, SerializableBiFunction<V, B, V> reducer) {
        CaseReducer<T, A> part = (state, action) -> {
            if (type.isInstance(action)) {
                state.at(slice).update(value -> reducer.apply((V) value, type.cast(action)));
            }
        };
        return new Reducer<>(Stream.concat(parts.stream(), Stream.of(part)).toList(), middleware);
    }

    /** Adds middleware. The first that was added sees an action first. */
    public Reducer<T, A> through(Middleware<T, A> next) {
        requireNonNull(next, "middleware");
        return new Reducer<>(
                parts, Stream.concat(middleware.stream(), Stream.of(next)).toList());
    }

    /** Returns the dispatcher for a store, or for a part of one. */
    public Dispatcher<T, A> on(State<T> state) {
        return new Dispatcher<>(this, state);
    }

    void reduce(State<T> state, A action) {
        parts.forEach(part -> part.reduce(state, action));
    }
}
