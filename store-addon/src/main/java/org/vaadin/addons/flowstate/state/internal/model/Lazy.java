package org.vaadin.addons.flowstate.state.internal.model;

import java.util.function.Supplier;
import org.hibernate.LazyInitializationException;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** Hibernate's proxies and lazy collections. Without Hibernate, every value is loaded and is what it seems. */
public final class Lazy {
    /** Stands for the value of a getter that cannot be called without loading something. */
    static final Object UNKNOWN = new Object();

    // Asked before any of Hibernate's types is, since Java loads a class only when an instruction needs it.
    private static final boolean PRESENT = Shape.isPresent("org.hibernate.proxy.HibernateProxy");

    private Lazy() {}

    /** Whether it can be looked into without a query. */
    public static boolean isLoaded(@Nullable Object value) {
        LazyInitializer loader = loader(value);
        return loader != null
                ? !loader.isUninitialized()
                : value != UNKNOWN
                        && !Enhanced.isHollow(value)
                        && !(mayBeLazy(value)
                                && value instanceof PersistentCollection<?> items
                                && !items.wasInitialized());
    }

    /** Whether it stands for a property that was not fetched, and has not even a proxy. */
    public static boolean isUnknown(@Nullable Object value) {
        return value == UNKNOWN;
    }

    /** The entity behind a loaded proxy; any other value as it is. */
    @SuppressWarnings("unchecked") // A proxy is of the declared type, and its entity of that or a subclass.
    public static <V extends @Nullable Object> V behind(V value) {
        LazyInitializer loader = loader(value);
        return loader == null || loader.isUninitialized() ? value : (V) loader.getImplementation();
    }

    /** Loads it if its persistence context is still open, and tells whether it is loaded now. */
    public static boolean tryLoad(@Nullable Object value) {
        if (isLoaded(value) || value == UNKNOWN) {
            return value != UNKNOWN;
        }
        try {
            org.hibernate.Hibernate.initialize(value);
            return true;
        } catch (Exception e) {
            if (e instanceof LazyInitializationException) {
                return false;
            }
            throw e;
        }
    }

    /** For code that was asked to look inside: loads the value, and returns what is {@link #behind} it. */
    public static <V extends @Nullable Object> V load(V value, Supplier<?> where) {
        if (!mayBeLazy(value)) {
            return value;
        }

        if (!tryLoad(value)) {
            throw notLoaded(where.get(), null);
        }
        return behind(value);
    }

    public static IllegalStateException notLoaded(Object where, @Nullable Throwable cause) {
        return new IllegalStateException(
                "Cannot read " + where + ": it is lazy, was not loaded, and its persistence"
                        + " context is closed. Fetch it with the entity, by @EntityGraph or JOIN FETCH.",
                cause);
    }

    /** Whether something failed because it touched what was not loaded. */
    public static boolean caused(@Nullable Throwable failure) {
        return PRESENT
                && failure != null
                && (failure instanceof LazyInitializationException || caused(failure.getCause()));
    }

    /** What the code gives, or the other value if it needs something that can no longer be loaded. */
    public static <R extends @Nullable Object> R ifLoaded(Supplier<R> code, R otherwise) {
        try {
            return code.get();
        } catch (Exception e) {
            if (caused(e)) {
                return otherwise;
            }
            throw e;
        }
    }

    /** Whether Hibernate tracks this very collection, and so fails or deletes everything if it is swapped for another. */
    public static boolean isTracked(@Nullable Object collection) {
        return PRESENT && collection instanceof PersistentCollection;
    }

    /** The class of a value, or of the entity that a proxy stands for as far as that is known. */
    public static Class<?> classOf(Object value) {
        LazyInitializer loader = loader(value);
        return loader == null
                ? value.getClass()
                : loader.isUninitialized()
                        ? loader.getPersistentClass()
                        : loader.getImplementation().getClass();
    }

    static @Nullable Object idOfProxy(Object proxy) {
        LazyInitializer loader = loader(proxy);
        return loader == null ? null : loader.getInternalIdentifier();
    }

    private static @Nullable LazyInitializer loader(@Nullable Object value) {
        return mayBeLazy(value) && value instanceof HibernateProxy proxy ? proxy.getHibernateLazyInitializer() : null;
    }

    private static boolean mayBeLazy(@Nullable Object value) {
        return PRESENT && !(value instanceof Record);
    }
}
