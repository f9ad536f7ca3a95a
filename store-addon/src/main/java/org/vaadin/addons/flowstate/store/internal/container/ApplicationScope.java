package org.vaadin.addons.flowstate.store.internal.container;

import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.state.internal.delivery.BackgroundThreads;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.news.ChangeNews;

/** The container of an application, with what all of its scopes share. It is never serialized. */
@SuppressWarnings("serial")
public final class ApplicationScope extends Container {
    private static final ThreadFactory THREADS =
            BackgroundThreads.virtual("flowstate-load").factory();

    private final Stores.@Nullable Beans beans;
    private final Map<String, Recipe<?>> declared = new ConcurrentHashMap<>();
    private final Map<InstanceId, StartLock> starting = new ConcurrentHashMap<>();
    private final List<Plugin<@Nullable Object>> plugins = new CopyOnWriteArrayList<>();
    private final Map<Class<?>, Registration> services = new ConcurrentHashMap<>();
    public final ChangeNews news;
    public volatile Executor executor = task -> THREADS.newThread(task).start();
    volatile @Nullable VaadinService service;

    public ApplicationScope(Stores stores, Stores.@Nullable Beans beans) {
        super(Scope.APPLICATION, stores, Worker.background());
        this.beans = beans;
        news = new ChangeNews(stores, this::raise);
    }

    /** Asked for as a bean, so that {@link Stores} shows no way to it, and one that was deserialized finds this JVM's. */
    public static ApplicationScope of(Stores stores) {
        return stores.bean(ApplicationScope.class);
    }

    @Override
    public long changes(List<Class<?>> types) {
        if (!types.isEmpty()) {
            news.follow();
        }
        return countOf(types);
    }

    /** Refuses a second definition under one name, and a use that could deadlock. */
    void declare(Recipe<?> recipe) {
        // The hooks' thread may be waiting for the store that this one is starting.
        if (recipe.isHook() && recipe.definition.scope() == Scope.APPLICATION && !worker.isCurrent()) {
            starting.forEach((store, lock) -> {
                if (lock.isHeldByCurrentThread()) {
                    throw new IllegalStateException("The application store '" + store + "' cannot use " + recipe
                            + " as it starts. Take its initial value from a bean or another store.");
                }
            });
        }
        if (!recipe.declaration.declared) {
            return;
        }
        Recipe<?> first = declared.get(recipe.id.name());
        if (first == null) {
            first = declared.putIfAbsent(recipe.id.name(), recipe);
        }
        if (first != null && !first.declaration.equals(recipe.declaration)) {
            throw new IllegalStateException("Two different definitions are named '" + recipe.id.name() + "'. Give each"
                    + " its own name, or keep the one definition, with all its plugins, in a static final field.");
        }
    }

    // Stores start in parallel, since one may be slow to load. Hooks start where they will run.
    @Override
    <R> R exclusively(Recipe<?> recipe, Supplier<R> creation) {
        if (recipe.isHook()) {
            return super.exclusively(recipe, creation);
        }
        while (true) {
            StartLock lock = starting.computeIfAbsent(recipe.id, id -> new StartLock());
            lock.lock();
            try {
                if (lock.failure != null) {
                    throw lock.failure;
                }
                if (lock.equals(starting.get(recipe.id))) {
                    return Worker.apart(creation);
                }
            } catch (Exception e) {
                lock.failure = e instanceof RuntimeException unchecked ? unchecked : null;
                throw e;
            } finally {
                starting.remove(recipe.id, lock);
                lock.unlock();
            }
        }
    }

    @Override
    public StoreHome home(@Nullable Recipe<?> recipe, InstanceId id, Duration pushInterval) {
        return new SharedHome(stores, recipe, id, pushInterval);
    }

    @Override
    public @Nullable Container wider() {
        return null;
    }

    /** What a feature keeps once for each application, apart from its stores. It is removed as the application ends. */
    public <S extends Registration> S service(Class<S> type, Function<Stores, S> factory) {
        Object known = services.get(type);
        return type.cast(known != null ? known : services.computeIfAbsent(type, unknown -> factory.apply(stores)));
    }

    public void endServices() {
        services.values().forEach(Registration::remove);
    }

    public void addPlugin(Plugin<@Nullable Object> plugin) {
        plugins.add(plugin);
    }

    /** The plugins for every store: the beans, and then those that were added. */
    public List<Plugin<@Nullable Object>> plugins() {
        List<Plugin<@Nullable Object>> all = new ArrayList<>(beans == null ? List.of() : beans.plugins());
        all.addAll(plugins);
        return all;
    }

    public <B> Optional<B> findBean(Class<B> type) {
        if (type == Stores.class || type == ApplicationScope.class) {
            return Optional.of(type.cast(type == Stores.class ? stores : this));
        }
        if (beans != null) {
            return beans.find(type);
        }
        try {
            return Optional.ofNullable(service).map(vaadin -> {
                B attribute = vaadin.getContext().getAttribute(type);
                return attribute != null ? attribute : vaadin.getInstantiator().getOrCreate(type);
            });
        } catch (IllegalArgumentException cannotBeCreated) {
            return Optional.empty();
        }
    }

    public Optional<String> property(String name) {
        Optional<String> own = beans == null ? Optional.empty() : beans.property(name);
        return own.or(() -> Optional.ofNullable(service)
                .map(vaadin -> vaadin.getDeploymentConfiguration().getStringProperty(name, null)));
    }

    /** Without a bean container to close it, the application ends with its service. */
    public void serve(VaadinService serving) {
        if (beans == null) {
            serving.addServiceDestroyListener(event -> stores.close());
        }
        service = serving;
    }

    /** Prefers this JVM's own definition to one that came with a session, which may be from an older build. */
    private Recipe<?> recipeOf(InstanceId id, @Nullable Recipe<?> travelled) {
        Recipe<?> own = declared.get(id.name());
        if (own != null) {
            return Objects.requireNonNullElse(own.declaration.member(id.key()), own);
        }
        if (travelled == null) {
            throw new IllegalStateException("A restored session links to the application store '" + id + "', which has"
                    + " not been used here yet and cannot be serialized. Use it once as the application starts.");
        }
        return travelled;
    }

    /** All that a session's bytes hold of an application store. */
    private static final class SharedHome extends InstanceHome {
        private final boolean roster;
        private transient @Nullable Recipe<?> recipe;

        SharedHome(Stores stores, @Nullable Recipe<?> recipe, InstanceId id, Duration pushInterval) {
            super(stores, id, Scope.APPLICATION, null, pushInterval);
            this.recipe = recipe;
            roster = recipe == null;
        }

        @Override
        public @Nullable StoreInstance<?> successor() {
            ApplicationScope application = of(stores);
            return application.successor(application.recipeOf(id, recipe));
        }

        @Override
        public StoreInstance<?> find() {
            ApplicationScope application = of(stores);
            return roster
                    ? application.roster().store()
                    : application.instance(application.recipeOf(id, recipe)).store();
        }

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeObject(recipe != null && recipe.declaration.canTravel(recipe) ? recipe : null);
        }

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            recipe = (Recipe<?>) in.readObject();
        }
    }

    /** Those who waited for a start share its failure, or each in turn would wait for a load that cannot succeed. */
    private static final class StartLock extends ReentrantLock {
        @Nullable
        RuntimeException failure;
    }
}
