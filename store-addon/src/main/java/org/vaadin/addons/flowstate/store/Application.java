package org.vaadin.addons.flowstate.store;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinService;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.Home;

/** The container of an application, with what all of its scopes share. It is never serialized. */
@SuppressWarnings("serial")
final class Application extends Container {
    private static final long serialVersionUID = 1L;

    private static final ThreadFactory THREADS = Thread.ofVirtual()
            .name("flowstate-load")
            .inheritInheritableThreadLocals(false)
            .factory();

    private final Stores stores;
    private final Worker worker = Worker.background();
    private final Map<String, Definition<?>> declared = new ConcurrentHashMap<>();
    private final Map<Id, ReentrantLock> starting = new ConcurrentHashMap<>();
    private final List<Plugin<@Nullable Object>> plugins = new CopyOnWriteArrayList<>();
    private volatile Executor executor = task -> THREADS.newThread(task).start();
    private volatile @Nullable VaadinService service;

    Application(Stores stores) {
        this.stores = stores;
    }

    /** Refuses a second definition under one name, and a use that could deadlock. */
    void declare(Definition<?> definition) {
        // The hooks' thread may be waiting for the store that this one is starting.
        if (definition instanceof Hook && definition.scope() == Scope.APPLICATION && !worker.isCurrent()) {
            starting.forEach((store, lock) -> {
                if (lock.isHeldByCurrentThread()) {
                    throw new IllegalStateException("The application store '" + store + "' cannot use " + definition
                            + " as it starts. Take its initial value from a bean or another store.");
                }
            });
        }
        if (!definition.origin().isDeclared()) {
            return;
        }
        Definition<?> first = declared.get(definition.name());
        if (first == null) {
            first = declared.putIfAbsent(definition.name(), definition);
        }
        if (first != null && !first.origin().equals(definition.origin())) {
            throw new IllegalStateException("Two different definitions are named '" + definition.name() + "'. Give each"
                    + " its own name, or keep the one definition, with all its plugins, in a static final field.");
        }
    }

    // Stores start in parallel, since one may be slow to load. Hooks start where they will run.
    @Override
    <R> R exclusively(Definition<?> definition, Supplier<R> creation) {
        if (definition instanceof Hook) {
            return super.exclusively(definition, creation);
        }
        while (true) {
            ReentrantLock lock = starting.computeIfAbsent(definition.id(), id -> new ReentrantLock());
            lock.lock();
            try {
                if (lock.equals(starting.get(definition.id()))) {
                    return Worker.apart(creation);
                }
            } finally {
                starting.remove(definition.id(), lock);
                lock.unlock();
            }
        }
    }

    @Override
    Home home(@Nullable Definition<?> definition, Id id, Duration pushInterval) {
        return new Reference(stores, definition, id, pushInterval);
    }

    @Override
    Scope scope() {
        return Scope.APPLICATION;
    }

    @Override
    Stores stores() {
        return stores;
    }

    @Override
    Worker worker() {
        return worker;
    }

    @Override
    @Nullable
    Container wider() {
        return null;
    }

    List<Plugin<@Nullable Object>> plugins() {
        return plugins;
    }

    Executor executor() {
        return executor;
    }

    void setExecutor(Executor replacement) {
        executor = replacement;
    }

    @Nullable
    VaadinService service() {
        return service;
    }

    void setService(VaadinService serving) {
        service = serving;
    }

    /** Prefers this JVM's own definition to one that came with a session, which may be from an older build. */
    @SuppressWarnings("unchecked") // The key came from that family.
    private Definition<?> definitionOf(Id id, @Nullable Definition<?> travelled) {
        Definition<?> own = declared.get(id.name());
        Family<Object, ?> family =
                own == null ? null : (Family<Object, ?>) own.origin().family();
        Definition<?> found = family != null && id.key() != null ? family.member(id.key()) : own;
        if (found == null && travelled == null) {
            throw new IllegalStateException("A restored session links to the application store '" + id + "', which has"
                    + " not been used here yet and cannot be serialized. Use it once as the application starts.");
        }
        return found == null ? requireNonNull(travelled) : found;
    }

    /** All that a session's bytes hold of an application store. */
    private static final class Reference implements Home {
        private static final long serialVersionUID = 1L;

        private final Stores stores;
        private final Id id;
        private final Duration pushInterval;
        private final boolean roster;
        private transient @Nullable Definition<?> definition;

        Reference(Stores stores, @Nullable Definition<?> definition, Id id, Duration pushInterval) {
            this.stores = stores;
            this.definition = definition;
            this.id = id;
            this.pushInterval = pushInterval;
            roster = definition == null;
        }

        @Override
        public String name() {
            return id.name();
        }

        @Override
        public Scope scope() {
            return Scope.APPLICATION;
        }

        @Override
        public Optional<Object> key() {
            return Optional.ofNullable(id.key());
        }

        @Override
        public <B> Optional<B> bean(Class<B> type) {
            return stores.findBean(type);
        }

        @Override
        public Duration pushInterval() {
            return pushInterval;
        }

        @Override
        public StoreInstance<?> find() {
            Application application = stores.application();
            return roster
                    ? application.roster().store()
                    : application
                            .instance(application.definitionOf(id, definition))
                            .store();
        }

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.defaultWriteObject();
            out.writeObject(definition != null && definition.origin().canTravel(definition) ? definition : null);
        }

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            definition = (Definition<?>) in.readObject();
        }
    }
}
