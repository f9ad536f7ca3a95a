package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.log.Deadline;
import org.vaadin.addons.flowstate.persist.internal.log.Replica;
import org.vaadin.addons.flowstate.persist.internal.log.WriteBehind;
import org.vaadin.addons.flowstate.persist.internal.log.WriteThrough;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Keeps an application store, or each member of a family, in a {@link Backend}, and in step with all nodes that share it.
 *
 * <pre>{@code
 * static final Store<Board> BOARD = Store.application("board", Board::sample).with(Durable.plugin());
 * }</pre>
 *
 * <p>A write that returns is committed. If another node wrote first, the store catches up and runs the write again. A
 * write that cannot be stored throws a {@link BackendException} or a {@link FormatException}, and changes nothing. So does
 * the first use of a store that cannot be loaded; the next use tries again. Reads never touch the backend.
 *
 * <p>The backend is the application's bean of that type, which Spring Boot provides, or else the {@code VaadinContext}'s
 * attribute. The store's name, and a member's key, name its data there. A {@code StoreProvider}'s own copy of the store
 * is not kept. Local state, and a store of any other scope, is refused.
 */
public final class Durable<T extends @Nullable Object> implements Plugin<T> {
    /** The {@linkplain Commit#origin() origin} of changes that other nodes made. */
    public static final String ORIGIN = "remote";

    private static final long serialVersionUID = 1L;

    final Format<T> format;
    private final @Nullable Duration delay;
    private final @Nullable Backend backend;
    private final @Nullable Duration timeout;

    private Durable(Format<T> format, @Nullable Duration delay, @Nullable Backend backend, @Nullable Duration timeout) {
        this.timeout = timeout;
        this.format = format;
        this.delay = delay;
        this.backend = backend;
    }

    /** Keeps the whole state, in the {@linkplain Format#standard() standard format}. */
    public static <T extends @Nullable Object> Durable<T> plugin() {
        return plugin(Format.<T>standard());
    }

    /** Keeps the state in this format. */
    public static <T extends @Nullable Object> Durable<T> plugin(Format<T> format) {
        return new Durable<>(requireNonNull(format, "format"), null, null, null);
    }

    /**
     * Returns a plugin like this one whose writes return at once, and are stored together at most this much later, and
     * when the store ends. A crash loses what was not stored yet, which is more while the backend is down. Meant for one
     * writing node: where several write the same path, the last one to store it wins.
     */
    public Durable<T> writeBehind(Duration delay) {
        if (!delay.isPositive()) {
            throw new IllegalArgumentException("The delay of write-behind must be positive, not " + delay + ".");
        }
        return new Durable<>(format, delay, backend, timeout);
    }

    /**
     * Returns a plugin like this one whose writes and first use throw a {@link BackendException} after this long, however
     * the backend fails. Shutting down waits as long for what is not stored yet. Unless set here, it is the property
     * {@code flowstate.timeout}, or else 15 seconds.
     */
    public Durable<T> timeout(Duration limit) {
        return new Durable<>(format, delay, backend, Deadline.requireTimeout(limit));
    }

    /** Returns a plugin like this one that uses this backend, and not the application's. */
    public Durable<T> in(Backend backend) {
        return new Durable<>(format, delay, requireNonNull(backend, "backend"), timeout);
    }

    @Override
    public Extension<T> attach(StoreInstance<T> store) {
        if (store.scope() == Scope.LOCAL) {
            if (store.session().isEmpty()) {
                throw new IllegalStateException("'" + store.name() + "' cannot be durable: it is local state, with"
                        + " nothing to find it by later. Define it with Store.application(...).");
            }
            // A provider's own copy.
            return new Idle<>();
        }
        if (store.scope() != Scope.APPLICATION) {
            throw new IllegalStateException("Store '" + store.name() + "' cannot be durable: each "
                    + store.scope().name().toLowerCase(Locale.ROOT) + " has its own, with nothing to find it by later."
                    + " Use a family in application scope, keyed by the user or the document.");
        }
        Backend found = backend != null
                ? backend
                : store.bean(Backend.class)
                        .orElseThrow(() -> new IllegalStateException("Store '" + store.name() + "' is durable, but the"
                                + " application has no Backend. Declare exactly one as a bean, or without Spring set it"
                                + " as an attribute of the VaadinContext, for example JdbcBackend.h2(file)."));
        Duration limit = timeout != null
                ? timeout
                : Deadline.timeoutOf(store.bean(Stores.class).flatMap(stores -> stores.property(Deadline.PROPERTY)));
        Replica<T> replica = delay == null
                ? new WriteThrough<T>(store, found, format.settings, limit)
                : new WriteBehind<T>(store, found, format.settings, limit, delay);
        store.commitTo(replica);
        return replica;
    }

    private static final class Idle<T extends @Nullable Object> implements Extension<T> {
        private static final long serialVersionUID = 1L;
    }
}
