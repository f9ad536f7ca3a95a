package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The function that gives the items of a list their keys. Two are equal if they read the same thing. */
final class Keying implements Serializable {
    private static final long serialVersionUID = 1L;

    /** For lists whose items are their own keys. */
    static final Keying SELF = new Keying((SerializableFunction<Object, Object>) item -> item);

    private final SerializableFunction<Object, @Nullable Object> function;
    private final Class<?> itemType;
    private final Class<?> keyType;
    private final String id;
    private final boolean accessor;

    Keying(SerializableFunction<?, ?> function) {
        Accessors.Lambda lambda = Accessors.inspect(requireNonNull(function, "key"));
        if (lambda.captures()) {
            // The store keeps the function for good, and with it whatever it captured: a view, perhaps.
            throw new IllegalArgumentException("Cannot key a list by " + lambda.method()
                    + ": it captures a variable. A key depends on the item alone, as Task::id does.");
        }
        this.function = Values.cast(function);
        itemType = lambda.input();
        keyType = lambda.output();
        accessor = lambda.property() != null;
        id = lambda.property() == null ? lambda.method() : lambda.property().name();
    }

    /** Null if the item is null, of another type, or has no key. */
    @Nullable
    Object of(@Nullable Object item) {
        return item != null && accepts(item) ? function.apply(item) : null;
    }

    boolean accepts(Object item) {
        return itemType.isInstance(item);
    }

    /** An Integer never equals a Long, so a key of the wrong type would quietly match nothing. */
    Object check(Object key, Supplier<String> list) {
        if (!keyType.isInstance(requireNonNull(key, "key"))) {
            throw new IllegalArgumentException("The keys of " + list.get() + " are of type " + keyType.getSimpleName()
                    + ", but the key given is of type " + key.getClass().getSimpleName() + ".");
        }
        return key;
    }

    boolean overlaps(Keying other) {
        return itemType.isAssignableFrom(other.itemType) || other.itemType.isAssignableFrom(itemType);
    }

    /** Whether the two are known to disagree: lambdas can only be compared by their results. */
    boolean contradicts(Keying other, List<?> items) {
        if (equals(other)) {
            return false;
        }
        return (accessor && other.accessor)
                || items.stream().anyMatch(item -> !Objects.equals(of(item), other.of(item)));
    }

    /** A key that is computed from an item with secrets may be one of them. */
    boolean isSensitive() {
        return accessor ? Secrets.has(itemType, id) : Secrets.hasAny(itemType);
    }

    String label() {
        return accessor ? id : "key";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Keying keying && id.equals(keying.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }
}
