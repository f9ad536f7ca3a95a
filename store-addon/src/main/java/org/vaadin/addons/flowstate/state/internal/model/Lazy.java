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

    private static final boolean PRESENT = isPresent();

    private Lazy() {}

    private static boolean isPresent() {
        try {
            Class.forName("org.hibernate.proxy.HibernateProxy", false, Lazy.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Whether it can be looked into without a query. */
    public static boolean isLoaded(@Nullable Object value) {
        return value != UNKNOWN && (!PRESENT || value instanceof Record || Orm.isLoaded(value));
    }

    /** The entity behind a loaded proxy; any other value as it is. */
    public static <V extends @Nullable Object> V behind(V value) {
        return PRESENT && !(value instanceof Record) ? Orm.behind(value) : value;
    }

    /** Loads it if its persistence context is still open, and tells whether it is loaded now. */
    public static boolean tryLoad(@Nullable Object value) {
        return isLoaded(value) || (value != UNKNOWN && Orm.tryLoad(value));
    }

    /** For code that was asked to look inside: loads the value, and returns what is {@link #behind} it. */
    public static <V extends @Nullable Object> V load(V value, Supplier<?> where) {
        if (!PRESENT || value instanceof Record) {
            return value;
        }
        if (!tryLoad(value)) {
            throw notLoaded(where.get(), null);
        }
        return Orm.behind(value);
    }

    public static IllegalStateException notLoaded(Object where, @Nullable Throwable cause) {
        return new IllegalStateException(
                "Cannot read " + where + ": it is lazy, was not loaded, and its persistence"
                        + " context is closed. Fetch it with the entity, by @EntityGraph or JOIN FETCH.",
                cause);
    }

    /** Whether something failed because it touched what was not loaded. */
    public static boolean caused(@Nullable Throwable failure) {
        return PRESENT && failure != null && (Orm.isFailure(failure) || caused(failure.getCause()));
    }

    /** Whether Hibernate tracks this very collection, and so fails or deletes everything if it is swapped for another. */
    public static boolean isTracked(@Nullable Object collection) {
        return PRESENT && Orm.isTracked(collection);
    }

    /** The class of a value, or of the entity that a proxy stands for as far as that is known. */
    public static Class<?> classOf(Object value) {
        return PRESENT ? Orm.classOf(value) : value.getClass();
    }

    static @Nullable Object idOfProxy(Object proxy) {
        return PRESENT && proxy != UNKNOWN ? Orm.idOf(proxy) : null;
    }

    /** Apart, so that Hibernate's classes are loaded only if they are there. */
    private static final class Orm {
        static @Nullable LazyInitializer loader(@Nullable Object value) {
            return value instanceof HibernateProxy proxy ? proxy.getHibernateLazyInitializer() : null;
        }

        static boolean isLoaded(@Nullable Object value) {
            LazyInitializer loader = loader(value);
            return loader != null
                    ? !loader.isUninitialized()
                    : !(value instanceof PersistentCollection<?> items) || items.wasInitialized();
        }

        @SuppressWarnings("unchecked") // A proxy is of the declared type, and its entity of that or a subclass.
        static <V extends @Nullable Object> V behind(V value) {
            LazyInitializer loader = loader(value);
            return loader == null || loader.isUninitialized() ? value : (V) loader.getImplementation();
        }

        static boolean tryLoad(@Nullable Object value) {
            try {
                org.hibernate.Hibernate.initialize(value);
                return true;
            } catch (Exception e) {
                if (isFailure(e)) {
                    return false;
                }
                throw e;
            }
        }

        static boolean isFailure(Throwable failure) {
            return failure instanceof LazyInitializationException;
        }

        static boolean isTracked(@Nullable Object collection) {
            return collection instanceof PersistentCollection;
        }

        static Class<?> classOf(Object value) {
            LazyInitializer loader = loader(value);
            return loader != null && loader.isUninitialized()
                    ? loader.getPersistentClass()
                    : behind(value).getClass();
        }

        static @Nullable Object idOf(Object proxy) {
            LazyInitializer loader = loader(proxy);
            return loader == null ? null : loader.getInternalIdentifier();
        }
    }
}
