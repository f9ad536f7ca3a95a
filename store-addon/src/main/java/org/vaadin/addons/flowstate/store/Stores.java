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
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.internal.Lifecycle;

/**
 * The stores and hooks of one application. With Spring Boot it is a bean; without, see {@link #of}.
 *
 * <p>It reaches application stores from any thread, and those of the current UI, tab and session where these are current
 * and locked. It goes by scope, and sees no {@link StoreProvider} but the UI's own. A view may keep it in a field: it
 * serializes as a reference.
 */
public final class Stores implements Serializable, AutoCloseable {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Beans beans;
    private transient volatile @Nullable Application application;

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
        beans = null;
        application = new Application(this);
    }

    /** Creates the stores of an application that has a bean container. Make the result a bean there. */
    public Stores(Beans beans) {
        this.beans = requireNonNull(beans, "beans");
        application = new Application(this);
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
        HookRun hook = HookRun.current();
        if (hook != null) {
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
                if (found.beans == null) {
                    service.addServiceDestroyListener(event -> found.close());
                }
                found.application().setService(service);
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
        return facade.over(use(facade.store()));
    }

    /** Writes a store's initial value to it, as the action "reset". Its links and subscribers stay. */
    public void reset(Store<?> store) {
        Container container = container(store);
        Running running = container.instance(store);
        ((StoreRun<?>) running).reset(container);
    }

    /**
     * Ends the instance of a store, a hook or a family's member, if it is running. Hooks that use it start a new one at
     * once, and so does the next {@code use}; links to the old one keep its last value and refuse writes.
     */
    public void destroy(Definition<?> definition) {
        container(definition).destroy(definition.id());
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

    /** Loads one key again, if it is cached. Its users keep the last value meanwhile. */
    public <K> void invalidate(Loader<K, ?> loader, K key) {
        Running running = container(loader).find(loader.id(key));
        if (running instanceof HookInstance<?> member) {
            member.invalidate();
        }
    }

    /** Loads every cached key again. */
    public void invalidate(Loader<?, ?> loader) {
        container(loader).invalidations(loader.name()).update(n -> n + 1);
    }

    /**
     * The stores and hooks in reach of the current UI, narrowest scope first, or without a UI those of the application.
     * It never holds another user's. For tools; read it where it was asked for.
     */
    public Live<List<Running>> running() {
        UI ui = lockedUi();
        UiScope scope = ui == null ? null : UiScope.of(ui);
        return Live.computed(() -> {
            List<Running> all = new ArrayList<>();
            for (Container container : scope == null ? List.<Container>of(application()) : scope.reachable()) {
                for (Id id : container.ids().get()) {
                    container.presence(id).get();
                    Instance<?> instance = container.find(id);
                    if (instance != null) {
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
        application().plugins().add(requireNonNull(plugin, "plugin"));
    }

    /** Replaces the executor for slow work, which by default starts a virtual thread for each task. */
    public void setExecutor(Executor executor) {
        application().setExecutor(requireNonNull(executor, "executor"));
    }

    /**
     * Returns one of the application's beans. Without Spring Boot, that is the {@code VaadinContext}'s attribute of the
     * type, or else what Vaadin's {@code Instantiator} gives.
     *
     * @throws IllegalStateException if there is none
     */
    public <B> B bean(Class<B> type) {
        return findBean(type)
                .orElseThrow(() -> new IllegalStateException("The application has no bean of type " + type.getName()
                        + ". Declare exactly one, or without Spring set it as an attribute of the VaadinContext."));
    }

    /**
     * Returns a property of the application: from Spring's environment, or else from Vaadin's configuration, where it is
     * a servlet init parameter, or a system property with {@code vaadin.} before its name.
     */
    public Optional<String> property(String name) {
        Beans container = application().stores().beans;
        Optional<String> own = container == null ? Optional.empty() : container.property(name);
        return own.or(() -> Optional.ofNullable(application().service())
                .map(service -> service.getDeploymentConfiguration().getStringProperty(name, null)));
    }

    /** Ends the application's stores and hooks. Spring Boot, or the Vaadin service, calls this at shutdown. */
    @Override
    public void close() {
        Application ending = application();
        Lifecycle.ENGINE.call(ending.worker(), "close the stores", () -> {
            ending.close();
            return true;
        });
    }

    List<Plugin<@Nullable Object>> plugins() {
        Beans container = application().stores().beans;
        List<Plugin<@Nullable Object>> all = new ArrayList<>(container == null ? List.of() : container.plugins());
        all.addAll(application().plugins());
        return all;
    }

    <B> Optional<B> findBean(Class<B> type) {
        Stores live = application().stores();
        if (type == Stores.class) {
            return Optional.of(type.cast(live));
        }
        if (live.beans != null) {
            return live.beans.find(type);
        }
        VaadinService service = application().service();
        if (service == null) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(service.getContext().getAttribute(type))
                    .or(() -> Optional.ofNullable(service.getInstantiator().getOrCreate(type)));
        } catch (IllegalArgumentException cannotBeCreated) {
            return Optional.empty();
        }
    }

    Application application() {
        Application known = application;
        if (known == null) {
            known = current().application();
            application = known;
        }
        return known;
    }

    /** Hands out the instance of the provider that has its own, or with none that of the scope. */
    <H extends Live<?>> H handle(@Nullable Container provider, Definition<H> definition) {
        Instance<H> instance = (provider == null ? container(definition) : provider).instance(definition);
        instance.used(lockedUi());
        return instance.value();
    }

    private Container container(Definition<?> definition) {
        Container own = ownInUi(definition.id());
        return own != null ? own : container(definition.scope(), definition.toString());
    }

    private Container container(Family<?, ?> family) {
        Container own = ownInUi(family.id());
        return own != null ? own : container(family.scope(), "family '" + family.name() + "'");
    }

    private static @Nullable Container ownInUi(Id id) {
        UI ui = lockedUi();
        UiScope scope = ui == null ? null : UiScope.find(ui);
        return scope != null && scope.provider().provides(id) ? scope.provider().container() : null;
    }

    Container container(Scope scope, String what) {
        if (scope == Scope.APPLICATION) {
            return application();
        }
        UI ui = lockedUi();
        VaadinSession session = ui == null ? VaadinSession.getCurrent() : ui.getSession();
        if (scope == Scope.SESSION ? session == null || !session.hasLock() : ui == null) {
            throw new IllegalStateException("The " + scope.name().toLowerCase(Locale.ROOT) + " " + what + " needs a"
                    + " current, locked " + (scope == Scope.SESSION ? "session" : "UI") + ", and this thread has none."
                    + " Call use() in a request or in UI.access; the link that it returns works on any thread.");
        }
        return switch (scope) {
            case SESSION -> SessionScope.of(requireNonNull(session));
            case TAB -> TabScope.of(requireNonNull(ui));
            default -> UiScope.of(requireNonNull(ui)).provider().container();
        };
    }

    static @Nullable UI lockedUi() {
        UI ui = UI.getCurrent();
        return ui != null && ui.getSession() != null && ui.getSession().hasLock() ? ui : null;
    }
}
