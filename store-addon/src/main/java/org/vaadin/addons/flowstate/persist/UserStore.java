package org.vaadin.addons.flowstate.persist;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.internal.json.FormatSettings;
import org.vaadin.addons.flowstate.persist.internal.patch.StoreCodec;
import org.vaadin.addons.flowstate.persist.internal.patch.StoredMerge;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.identity.PersonalStore;
import org.vaadin.addons.flowstate.store.internal.scope.SessionScope;

/**
 * A store for each signed-in user, which follows them across devices, sessions and restarts.
 *
 * <pre>{@code
 * static final UserStore<Cart> CART = UserStore.of("cart", Cart::empty);
 * }</pre>
 *
 * <p>{@link #use()} gives the current user's instance, and there is no way to ask for another's. A visitor gets one that
 * lives in their session. When they sign in, what they changed is taken over into their own.
 *
 * <p>The user is Spring Security's, or else the request's principal, and is known by name. Their instance is a {@link
 * Durable} member of a family, with that name as its key. Like a {@link Store}, this belongs in a static field.
 */
public final class UserStore<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final SerializableSupplier<T> initial;
    private final Durable<T> durable;
    private final List<Plugin<T>> plugins;
    private final SerializableSupplier<Optional<String>> user;
    private final @Nullable SerializableBiFunction<T, T, T> takeover;

    private final StoreFamily<String, T> users;
    private final Store<T> visitors;

    private UserStore(
            String name,
            SerializableSupplier<T> initial,
            Durable<T> durable,
            List<Plugin<T>> plugins,
            SerializableSupplier<Optional<String>> user,
            @Nullable SerializableBiFunction<T, T, T> takeover) {
        this.name = name;
        this.initial = requireNonNull(initial, "initial");
        this.durable = requireNonNull(durable, "durable");
        this.plugins = plugins;
        this.user = requireNonNull(user, "user");
        this.takeover = takeover;
        StoreFamily<String, T> family = Store.<String, T>family(Scope.APPLICATION, name, key -> initial.get());
        Store<T> own = Store.<T>session(name + " of a visitor", initial);
        for (Plugin<T> plugin : plugins) {
            family = family.with(plugin);
            own = own.with(plugin);
        }
        users = family.with(durable).with(store -> new UsersOwn<T>(store.key().orElseThrow(), user));
        Handover<T> handover = new Handover<>(users, durable.format.settings, user, takeover);
        visitors = own.with(store -> new VisitorsOwn<T>(store, handover));
    }

    /** Keeps each user's whole state in the application's backend. */
    public static <T extends @Nullable Object> UserStore<T> of(String name, SerializableSupplier<T> initial) {
        return UserStore.<T>of(name, initial, Durable.<T>plugin());
    }

    /** Keeps it as this plugin says, for example in a format with migrations. */
    public static <T extends @Nullable Object> UserStore<T> of(
            String name, SerializableSupplier<T> initial, Durable<T> durable) {
        return new UserStore<T>(
                name,
                initial,
                durable,
                List.<Plugin<T>>of(),
                () -> SessionScope.of(session(name)).ownerName(),
                null);
    }

    /** Returns a store like this one with another plugin, for users and for visitors. */
    public UserStore<T> with(Plugin<T> plugin) {
        List<Plugin<T>> more = new ArrayList<>(plugins);
        more.add(requireNonNull(plugin, "plugin"));
        return new UserStore<T>(name, initial, durable, more, user, takeover);
    }

    /**
     * Returns a store like this one that asks this function who the user is, with their session current and locked. It is for
     * an application that signs users in by itself, or whose user names can change or are not unique. Empty is a visitor.
     */
    public UserStore<T> identifiedBy(SerializableSupplier<Optional<String>> currentUser) {
        return new UserStore<T>(name, initial, durable, plugins, currentUser, takeover);
    }

    /**
     * Returns a store like this one that takes a visitor's state over with this function, from the visitor's value and the
     * user's to the user's new one. It is an updater, so it may run more than once. Without one, the visitor's changes are
     * merged in, and win where both changed a value.
     */
    public UserStore<T> onSignIn(SerializableBiFunction<T, T, T> visitorsAndOwn) {
        return new UserStore<T>(
                name, initial, durable, plugins, user, requireNonNull(visitorsAndOwn, "visitorsAndOwn"));
    }

    /**
     * Returns the state of the current session's user. The link works on any thread, and stays that person's.
     *
     * @throws IllegalStateException if no session is current and locked
     * @throws BackendException if it cannot be loaded, or a visitor's state cannot be stored in it; the next use tries again
     */
    public State<T> use() {
        SessionScope scope = SessionScope.of(session(name));
        Optional<String> key = user.get();
        if (key.isEmpty()) {
            return visitors.use();
        }
        ScopedInstance<?> before = scope.find(new InstanceId(visitors.name(), null));
        if (before != null) {
            before.store().extension(VisitorsOwn.class).ifPresent(own -> own.handOver());
        }
        return users.use(requireName(key.get()));
    }

    /** The name of the family, under which {@link StoredData} lists the users' instances. */
    public String name() {
        return name;
    }

    private static VaadinSession session(String store) {
        VaadinSession session = VaadinSession.getCurrent();
        if (session == null || !session.hasLock()) {
            throw new IllegalStateException(
                    "The user's store '" + store + "' needs a current, locked session, and this thread has"
                            + " none. Call use() in a request or in UI.access; the link that it returns works on any thread.");
        }
        return session;
    }

    // All users without a name would share one store.
    private static String requireName(String user) {
        if (user.isBlank()) {
            throw new IllegalStateException(
                    "The signed-in user has no name to keep a store under. Give one with identifiedBy.");
        }
        return user;
    }

    private record UsersOwn<T extends @Nullable Object>(Object key, SerializableSupplier<Optional<String>> user)
            implements Extension<T>, PersonalStore {
        @Override
        public boolean isCurrentUsers() {
            VaadinSession session = VaadinSession.getCurrent();
            return session != null
                    && session.hasLock()
                    && user.get().filter(key::equals).isPresent();
        }
    }

    private record Handover<T extends @Nullable Object>(
            StoreFamily<String, T> users,
            FormatSettings format,
            SerializableSupplier<Optional<String>> user,
            @Nullable SerializableBiFunction<T, T, T> function)
            implements Serializable {}

    private record TakenOver<T extends @Nullable Object>(T visitors, T result) {}

    private static final class VisitorsOwn<T extends @Nullable Object> implements Extension<T>, PersonalStore {
        private static final long serialVersionUID = 1L;

        private final StoreInstance<T> store;
        private final Handover<T> handover;
        private T start;
        // A takeover that may have committed.
        private transient @Nullable TakenOver<T> doubtful;
        private transient boolean refused;

        @SuppressWarnings("NullAway.Init") // Set as the store starts.
        VisitorsOwn(StoreInstance<T> store, Handover<T> handover) {
            this.store = store;
            this.handover = handover;
        }

        @Override
        public T initialValue(T proposed) {
            start = proposed;
            // Refused now, and not only when somebody signs in.
            codec();
            return proposed;
        }

        private StoreCodec<T> codec() {
            return new StoreCodec<T>(store.name(), handover.format(), start, false);
        }

        @Override
        public void signedIn() {
            try {
                handOver();
            } catch (Exception e) {
                LoggerFactory.getLogger(UserStore.class)
                        .warn("Store '{}' is not taken over yet. Its next use tries again.", store, e);
            }
        }

        void handOver() {
            T visitors = store.state().peek();
            Optional<String> user = handover.user().get();
            if (user.isEmpty() || Values.same(visitors, start)) {
                return;
            }
            State<T> own = Stores.current().use(handover.users().member(requireName(user.get())));
            Takeover takeover = new Takeover(visitors);
            try {
                own.update(takeover::apply);
            } catch (BackendException e) {
                if (e.mayHaveCommitted()) {
                    doubtful = takeover.last;
                }
                throw e;
            } catch (Exception e) {
                if (!takeover.isRefusal(e)) {
                    throw e;
                }
                // To throw at each use would keep the user from their own state, which they may have to change first.
                if (!refused) {
                    LoggerFactory.getLogger(UserStore.class)
                            .error("The visitor's state of '{}' waits: the user's own does not accept it.", store, e);
                }
                refused = true;
                return;
            }
            doubtful = null;
            // No guard may keep it, or it would be taken over again.
            store.replay(Durable.ORIGIN, () -> store.state().set(start));
        }

        private final class Takeover {
            private final T visitors;
            private final StoredMerge<T> merge = new StoredMerge<>(store, codec());
            // Null while the function runs, and if it threw.
            private @Nullable TakenOver<T> last;
            private boolean begun;

            Takeover(T visitors) {
                this.visitors = visitors;
            }

            T apply(T own) {
                begun = true;
                last = null;
                SerializableBiFunction<T, T, T> function = handover.function();
                T result = hasArrived(own)
                        ? own
                        : function == null ? merge.merged(start, visitors, own) : function.apply(visitors, own);
                last = new TakenOver<>(visitors, result);
                return result;
            }

            private boolean hasArrived(T own) {
                TakenOver<T> before = doubtful;
                if (before == null || before.visitors() != visitors) {
                    return false;
                }
                T result = before.result();
                return (own == null || result == null) ? own == result : merge.same(own, result);
            }

            boolean isRefusal(Exception e) {
                return (begun && last == null)
                        || e instanceof RefusedWriteException
                        || (e instanceof FormatException fault && fault.reason() == FormatException.Reason.TOO_BIG);
            }
        }
    }
}
