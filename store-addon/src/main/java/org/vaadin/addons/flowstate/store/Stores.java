package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinContext;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.job.Workers;
import org.vaadin.addons.flowstate.state.internal.service.AfterCommit;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.InstanceId;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.identity.PersonalStore;
import org.vaadin.addons.flowstate.store.internal.scope.SessionScope;
import org.vaadin.addons.flowstate.store.internal.scope.TabScope;
import org.vaadin.addons.flowstate.store.internal.scope.UiScope;

/**
 * The stores and hooks of one application. With Spring Boot it is a bean; without, see {@link #of}.
 *
 * <p>It reaches application stores from any thread, and those of the current UI, tab and session where these are current
 * and locked. It goes by scope, and sees no {@link StoreProvider} but the UI's own. A view may keep it in a field: it
 * serializes as a reference.
 */
public final class Stores implements Serializable, AutoCloseable {
    private static final long serialVersionUID = 1L;

    private transient volatile @Nullable ApplicationScope application;

    /** Finds the application's beans. */
    public interface Beans {

        /** Returns the bean of a type, if there is one. */
        <B> Optional<B> find(Class<B> type);

        /** Returns the beans that are plugins for every store, in order. Asked whenever a store starts. */
        default List<Plugin<@Nullable Object>> plugins() {
            return List.of();
        }

        /** Returns a property of the application's configuration, if it is set. */
        default Optional<String> property(String name) {
            return Optional.empty();
        }
    }

    /** Creates an application of its own, whose beans are Vaadin's. For tests without Vaadin, and for CDI to call. */
    public Stores() {
        application = new ApplicationScope(this, null);
    }

    /** Creates the stores of an application that has a bean container. Make the result a bean there. */
    public Stores(Beans beans) {
        application = new ApplicationScope(this, requireNonNull(beans, "beans"));
    }

    /**
     * Returns the stores of the current Vaadin service.
     *
     * @throws IllegalStateException on a thread that has none
     */
    public static Stores current() {
        VaadinService service = VaadinService.getCurrent();
        if (service != null) {
            return of(service);
        }
        if (Container.currentHook() instanceof HookRun hook) {
            return hook.stores();
        }
        throw new IllegalStateException("This thread has no current Vaadin service to find stores in. Inject the Stores"
                + " bean, or pass Stores.current() or a link from where Vaadin is current, and use that here.");
    }

    /** Returns the stores of a Vaadin service: the bean if there is one, and otherwise one that ends with the service. */
    public static Stores of(VaadinService service) {
        VaadinContext context = service.getContext();
        Stores stores = context.getAttribute(Stores.class);
        if (stores == null) {
            // Outside the context's lock, since a bean container has locks of its own.
            Stores found = service.getInstantiator().getOrCreate(Stores.class);
            stores = context.getAttribute(Stores.class, () -> {
                found.application().serve(service);
                return found;
            });
        }
        return stores;
    }

    /** Returns the instance of a store or hook in its scope, creating it if need be. */
    public <H extends Live<?>> H use(Definition<H> definition) {
        return handle(container(definition), definition);
    }

    /** Returns the commands and queries of a store in its scope, creating it if need be. */
    public <F> F use(Facade<F> facade) {
        return facade.over(use(facade.store));
    }

    /**
     * Writes a store's initial value to it, as the action "reset". That is the value that a plugin had it start with, if one
     * did, but never what a durable store has loaded. Its links and subscribers stay.
     */
    public void reset(Store<?> store) {
        Container container = container(store);
        ScopedInstance<?> running = container.instance(store.recipe);
        ((RunningStore<?>) running).reset(container);
    }

    /**
     * Ends the instance of a store, a hook or a family's member, if it is running. Hooks that use it start a new one at
     * once, and so does the next {@code use}; links to the old one keep its last value and refuse writes.
     */
    public void destroy(Definition<?> definition) {
        container(definition).destroy(definition.recipe.id);
    }

    /** The keys of a family's running members, oldest first. Watching them keeps no member from expiring. */
    @SuppressWarnings("unchecked") // One name has one family.
    public <K> Live<List<K>> keys(Family<K, ?> family) {
        String name = family.name();
        return container(family)
                .ids()
                .select(ids -> ids.stream()
                        .filter(id -> id.name().equals(name))
                        .map(id -> (K) requireNonNull(id.key()))
                        .toList());
    }

    /**
     * Returns the load of one key, through which it can be awaited, prefetched, written or cancelled. This call itself
     * loads nothing.
     */
    public <K, V> Load<V> load(Loader<K, V> loader, K key) {
        return LoadReference.ofMember(container(loader).instance(loader.member(key).recipe));
    }

    /**
     * Marks one key as out of date, if it is cached. It is loaded again now if someone watches it, and otherwise when
     * someone asks. Its users keep the last value meanwhile. In a Spring transaction, it is marked again after the commit.
     */
    public <K> void invalidate(Loader<K, ?> loader, K key) {
        Container container = container(loader);
        AfterCommit.runNowAndAgain(() -> invalidate(container, loader.id(key)));
    }

    private static void invalidate(Container container, InstanceId id) {
        ScopedInstance<?> running = container.find(id);
        if (running instanceof RunningHook<?> member) {
            member.invalidate();
        }
    }

    /** As {@link #invalidate(Loader, Object)}, for the cached keys that match. */
    public <K> void invalidateIf(Loader<K, ?> loader, Predicate<? super K> keys) {
        Container container = container(loader);
        Live<List<K>> cached = keys(loader);
        AfterCommit.runNowAndAgain(
                () -> cached.peek().stream().filter(keys).forEach(key -> invalidate(container, loader.id(key))));
    }

    /**
     * Says that data of these types has changed, so that the queries and loaders that {@code refreshOn} one of them, a
     * supertype or a subtype fetch again: for every user, and on every node that shares the application's backend. Any
     * thread may call it. Inside a Spring transaction it takes effect after the commit, and not at all on a rollback.
     *
     * <p>With JPA on Spring Boot each commit says this by itself, except for bulk updates and plain SQL. Calls that come in
     * a burst are merged.
     */
    public void changed(Class<?>... types) {
        List<Class<?>> all = List.of(types);
        ApplicationScope scope = application();
        AfterCommit.run(() -> SessionScope.announce(scope, all));
    }

    /** As {@link #invalidate(Loader, Object)}, for every cached key. */
    public void invalidate(Loader<?, ?> loader) {
        State<Long> count = container(loader).invalidations(loader.name());
        AfterCommit.runNowAndAgain(() -> count.update(n -> n + 1));
    }

    /**
     * The stores and hooks in reach of the current UI, narrowest scope first, or without a UI those of the application.
     * It never holds another user's. For tools; read it where it was asked for.
     */
    public Live<List<Running>> running() {
        UI ui = SessionAccess.lockedUi();
        UiScope scope = ui == null ? null : StoreProvider.scopeOf(ui);
        return Live.computed(() -> {
            List<Running> all = new ArrayList<>();
            for (Container container : scope == null ? List.<Container>of(application()) : scope.reachable()) {
                for (InstanceId id : container.ids().get()) {
                    container.presence(id).get();
                    if (container.find(id) instanceof Running instance
                            && (ui == null
                                    || instance.store()
                                            .extension(PersonalStore.class)
                                            .map(PersonalStore::isCurrentUsers)
                                            .orElse(true))) {
                        all.add(instance);
                    }
                }
            }
            return Collections.unmodifiableList(all);
        });
    }

    /**
     * Adds a plugin to every store that starts from now on, after the store's own. Local state does not get it. With
     * Spring Boot, a bean of type {@code Plugin<Object>} is added by itself.
     */
    public void addPlugin(Plugin<@Nullable Object> plugin) {
        application().addPlugin(requireNonNull(plugin, "plugin"));
    }

    /** Replaces the executor for slow work, which by default starts a virtual thread for each task. */
    public void setExecutor(Executor executor) {
        application().executor = requireNonNull(executor, "executor");
    }

    /**
     * Returns one of the application's beans. Without Spring Boot, that is the {@code VaadinContext}'s attribute of the
     * type, or else what Vaadin's {@code Instantiator} gives.
     *
     * @throws IllegalStateException if there is none
     */
    public <B> B bean(Class<B> type) {
        return application()
                .findBean(type)
                .orElseThrow(() -> new IllegalStateException("The application has no bean of type " + type.getName()
                        + ". Declare exactly one, or without Spring set it as an attribute of the VaadinContext."));
    }

    /**
     * Returns a property of the application: from Spring's environment, or else from Vaadin's configuration, where it is
     * a servlet init parameter, or a system property with {@code vaadin.} before its name.
     */
    public Optional<String> property(String name) {
        return application().property(name);
    }

    /** Ends the application's stores and hooks. Spring Boot, or the Vaadin service, calls this at shutdown. */
    @Override
    public void close() {
        ApplicationScope ending = application();
        ending.endServices();
        ending.news.close();
        Workers.call(ending.worker, "close the stores", () -> {
            ending.close();
            return true;
        });
    }

    ApplicationScope application() {
        ApplicationScope known = application;
        if (known == null) {
            known = current().application();
            application = known;
        }
        return known;
    }

    /** Hands out the instance of the provider that has its own, or with none that of the scope. */
    <H extends Live<?>> H handle(@Nullable Container provider, Definition<H> definition) {
        checkOwner(definition.scope());
        ScopedInstance<H> instance = (provider == null ? container(definition) : provider).instance(definition.recipe);
        instance.used(SessionAccess.lockedUi());
        return instance.value();
    }

    private Container container(Definition<?> definition) {
        Container own = ownInUi(definition.recipe.id);
        return own != null ? own : container(definition.scope(), definition.toString());
    }

    // A request's own check comes too soon for someone who signs in during it.
    private static void checkOwner(Scope scope) {
        SessionScope session = scope == Scope.APPLICATION || ThreadWork.isInBatch() ? null : SessionScope.current();
        if (session != null) {
            session.checkOwner();
        }
    }

    private Container container(Family<?, ?> family) {
        checkOwner(family.scope());
        Container own = ownInUi(family.id);
        return own != null ? own : container(family.scope(), "family '" + family.name() + "'");
    }

    private static @Nullable Container ownInUi(InstanceId id) {
        UI ui = SessionAccess.lockedUi();
        UiScope scope = ui == null ? null : UiScope.find(ui);
        return scope != null && scope.own.provides(id) ? scope.own : null;
    }

    Container container(Scope scope, String what) {
        if (scope == Scope.APPLICATION) {
            return application();
        }
        UI ui = SessionAccess.lockedUi();
        VaadinSession session = ui == null ? VaadinSession.getCurrent() : ui.getSession();
        if (scope == Scope.SESSION ? session == null || !session.hasLock() : ui == null) {
            throw new IllegalStateException("The " + scope.name().toLowerCase(Locale.ROOT) + " " + what + " needs a"
                    + " current, locked " + (scope == Scope.SESSION ? "session" : "UI") + ", and this thread has none."
                    + " Call use() in a request or in UI.access; the link that it returns works on any thread.");
        }
        return switch (scope) {
            case SESSION -> SessionScope.of(requireNonNull(session));
            case TAB -> TabScope.of(requireNonNull(ui));
            default -> StoreProvider.scopeOf(requireNonNull(ui)).own;
        };
    }
}
