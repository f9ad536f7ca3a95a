package org.vaadin.addons.flowstate.plugin;

import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializablePredicate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;

/**
 * Changes or refuses the values that are written to one path, through any link: its own, a parent's or a child's.
 *
 * <pre>{@code
 * BOARD.with(Preset.at(Board::name).change(String::strip).refuse(String::isEmpty, "Enter a name"))
 * }</pre>
 *
 * <p>A preset is immutable. Its rules run in the order given, must be pure, and are not asked about the store's initial value. The value that they are given is never null.
 *
 * @param <T> the store's value
 * @param <V> the value at the path
 */
public final class Preset<T extends @Nullable Object, V> implements Plugin<T> {
    private static final long serialVersionUID = 1L;

    private final PresetPath route;
    private final List<PathRule> rules;

    private interface ValueCheck extends Serializable {
        void apply(Write<?> write, Path path, @Nullable Object old, @Nullable Object value);
    }

    private record PathRule(PresetPath route, ValueCheck check) implements Serializable {}

    private Preset(PresetPath route, List<PathRule> rules) {
        this.route = route;
        this.rules = rules;
    }

    /** Starts a preset for the store's whole value. */
    public static <T> Preset<T, T> root() {
        return new Preset<>(PresetPath.ROOT, List.of());
    }

    /** Starts a preset for a component or property of the store's value. */
    public static <T, V> Preset<T, V> at(SerializableFunction<T, ? extends @Nullable V> accessor) {
        return Preset.<T>root().then(accessor);
    }

    /** Starts a preset for every item of a list in the store's value. */
    public static <T, E> Preset<T, E> each(SerializableFunction<T, ? extends @Nullable List<E>> accessor) {
        return Preset.<T>root().thenEach(accessor);
    }

    /** Goes on to a component or property. The rules so far stay where they are. */
    public <W> Preset<T, W> then(SerializableFunction<V, ? extends @Nullable W> accessor) {
        return new Preset<>(route.to(Path.root().at(accessor).last()), rules);
    }

    /** Goes on to every item of a list. */
    public <E> Preset<T, E> thenEach(SerializableFunction<V, ? extends @Nullable List<E>> accessor) {
        return new Preset<>(route.to(Path.root().at(accessor).last()).toEach(), rules);
    }

    /** Stores the function's result in place of the value. It must leave its own results alone, since undo writes them again. */
    public Preset<T, V> change(SerializableFunction<? super V, ? extends V> function) {
        return changeFrom((old, value) -> function.apply(value));
    }

    /** As {@link #change}, for a function that is given the old value first. That is null for an item that is new. */
    @SuppressWarnings("unchecked") // The route was made from accessors of these types.
    public Preset<T, V> changeFrom(SerializableBiFunction<? super @Nullable V, ? super V, ? extends V> function) {
        return with((write, path, old, value) -> {
            if (value != null) {
                write.amend(path, function.apply((V) old, (V) value));
            }
        });
    }

    /** Fails the write with a {@link RefusedWriteException} if the value matches. */
    @SuppressWarnings("unchecked") // As above.
    public Preset<T, V> refuse(SerializablePredicate<? super V> bad, String reason) {
        return with((write, path, old, value) -> {
            if (value != null && bad.test((V) value)) {
                write.refuse(path, reason);
            }
        });
    }

    /** Fails the write if the value is null. Under a null parent there is no value to refuse. */
    public Preset<T, V> refuseNull(String reason) {
        return with((write, path, old, value) -> {
            if (value == null) {
                write.refuse(path, reason);
            }
        });
    }

    private Preset<T, V> with(ValueCheck check) {
        List<PathRule> more = new ArrayList<>(rules);
        more.add(new PathRule(route, check));
        return new Preset<>(route, more);
    }

    @Override
    public Extension<T> attach(StoreInstance<T> store) {
        return new Enforcer<>(rules);
    }

    private record Enforcer<T extends @Nullable Object>(List<PathRule> rules) implements Extension<T> {
        @Override
        public void beforeWrite(Write<T> write) {
            for (PathRule rule : rules) {
                rule.route
                        .touchedBy(write)
                        .forEach((at, old) -> rule.check.apply(write, at, old, at.read(write.after())));
            }
        }
    }
}
