package org.vaadin.addons.flowstate.state.internal.value;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableFunction;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.KeyFunction;
import org.vaadin.addons.flowstate.state.internal.model.Accessors;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** The function that gives the items of a list their keys. Two are equal if they read the same thing. */
public final class Keying implements KeyFunction, Serializable {
    /** For lists whose items are their own keys. */
    public static final Keying SELF = new Keying((SerializableFunction<Object, Object>) item -> item);

    private final SerializableFunction<Object, @Nullable Object> function;
    private final Class<?> itemType;
    private final Class<?> keyType;
    private final String id;
    private final boolean accessor;
    // Gives keys to the items that have none.
    private final @Nullable Origins origins;

    public Keying(SerializableFunction<?, ?> function) {
        this(function, null);
    }

    public Keying(SerializableFunction<?, ?> function, @Nullable Origins origins) {
        this.origins = origins;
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
    @Override
    public @Nullable Object of(@Nullable Object item) {
        if (origins == null || item == null) {
            return ownKey(item);
        }
        Object given = origins.keyOf(item);
        Object key = given != null ? given : ownKey(item);
        return key != null || !accepts(item) ? key : origins.giveKey(item);
    }

    /** The key that the item itself has, and that another store would find too. */
    public @Nullable Object ownKey(@Nullable Object item) {
        Object key = item != null && accepts(item) ? function.apply(item) : null;
        return origins != null && item != null && key != null && isUnsavedId(key, item) ? null : key;
    }

    /** Until it is saved, a generated id of a primitive type is zero, and a derived one has gaps. */
    private static boolean isUnsavedId(Object key, Object item) {
        return key instanceof Number number
                ? number.longValue() == 0 && Entities.awaitsId(item)
                : Entities.isUnfinished(key) && Entities.isNew(item);
    }

    /** An item without a key of its own, ready to be a row that has another's key or, given null, a new one. */
    @Nullable
    Object asRow(@Nullable Object item, @Nullable Object replaced) {
        if (origins == null || item == null || !accepts(item) || ownKey(item) != null) {
            return item;
        }
        Origins.NewKey wanted = replaced == null ? null : origins.keyOf(replaced);
        Origins.NewKey present = origins.keyOf(item);
        if (replaced != null && (wanted == null || wanted.equals(present))) {
            return item;
        }
        // One immutable value, such as a constant for a blank row, may stand for many rows.
        Object row = present == null || Shape.isBean(item) || !Shape.hasParts(item)
                ? item
                : Shape.of(item.getClass()).copy(this::toString, item, Map.of());
        if (wanted != null) {
            origins.setKey(row, wanted);
        }
        return row;
    }

    public boolean accepts(Object item) {
        return itemType.isInstance(item);
    }

    /** An Integer never equals a Long, so a key of the wrong type would quietly match nothing. */
    public Object check(Object key, Supplier<String> list) {
        if (!keyType.isInstance(requireNonNull(key, "key")) && !(key instanceof Origins.NewKey)) {
            throw new IllegalArgumentException("The keys of " + list.get() + " are of type " + keyType.getSimpleName()
                    + ", but the key given is of type " + key.getClass().getSimpleName() + ".");
        }
        return key;
    }

    boolean overlaps(Keying other) {
        return itemType.isAssignableFrom(other.itemType) || other.itemType.isAssignableFrom(itemType);
    }

    /** Whether the two are known to disagree: lambdas can only be compared by their results. */
    public boolean contradicts(Keying other, List<?> items) {
        if (id.equals(other.id)) {
            return false;
        }
        return (accessor && other.accessor)
                || items.stream().anyMatch(item -> !Objects.equals(of(item), other.of(item)));
    }

    /** A key that is computed from an item with secrets may be one of them. */
    public boolean isSensitive() {
        return accessor ? Secrets.has(itemType, id) : Secrets.hasAny(itemType);
    }

    public String label() {
        return accessor ? id : "key";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Keying keying && id.equals(keying.id) && origins == keying.origins;
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }

    /** Maps each key to its index, refusing a missing or repeated key. */
    public Map<Object, Integer> positions(Place list, List<?> items) {
        Map<Object, Integer> positions = HashMap.newHashMap(items.size());
        for (Object item : items) {
            Object key = requireKey(list, item);
            if (positions.putIfAbsent(key, positions.size()) != null) {
                throw duplicate(list, key);
            }
        }
        return positions;
    }

    public Object requireKey(Place list, @Nullable Object item) {
        Object key = of(item);
        if (key == null) {
            throw new IllegalArgumentException("An item of " + Paths.in(SecretPaths.of(list), list.store()) + " has no "
                    + label() + ". Give each item a key before it enters the list, or link to the list without a key.");
        }
        return key;
    }

    IllegalArgumentException duplicate(Place list, Object key) {
        Path path = SecretPaths.of(list);
        return new IllegalArgumentException("Duplicate key in " + Paths.in(path, list.store()) + ": two items have "
                + label() + " " + Paths.show(path, key, this)
                + ". Give each item its own key, or change the existing one with item(key).set(...).");
    }
}
