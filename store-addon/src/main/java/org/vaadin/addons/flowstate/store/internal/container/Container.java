package org.vaadin.addons.flowstate.store.internal.container;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.job.Workers;
import org.vaadin.addons.flowstate.store.HookContext;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.store.internal.news.Topics;

/** The running stores and hooks of one UI, tab, session, application or provider. */
public abstract class Container implements Serializable {
    private static final ThreadLocal<@Nullable List<InstanceId>> STARTING = new ThreadLocal<>();
    private static final ThreadLocal<@Nullable HookContext> HOOK = new ThreadLocal<>();

    final Scope scope;
    public final Stores stores;
    public final Worker worker;

    // Read without a lock. A session's containers are changed under its lock, the application's under one per id.
    private final Map<InstanceId, ScopedInstance<?>> instances = new ConcurrentHashMap<>(2);
    private volatile @Nullable State<InstanceList> roster;
    private volatile boolean closed;

    /**
     * What readers can watch of a container.
     *
     * @param running a number for each instance, in the order of starting
     */
    record InstanceList(long started, Map<InstanceId, Long> running, Map<String, Long> invalidations)
            implements Serializable {}

    protected Container(Scope scope, Stores stores, Worker worker) {
        this.scope = scope;
        this.stores = stores;
        this.worker = worker;
    }

    /** The hook whose function is on this thread's stack, if any. */
    public static @Nullable HookContext currentHook() {
        return HOOK.get();
    }

    /** Runs a hook's function, or with null code that is no part of one, such as the creation of a store that it uses. */
    public static <R extends @Nullable Object> R asHook(@Nullable HookContext hook, Supplier<R> code) {
        HookContext outer = HOOK.get();
        HOOK.set(hook);
        try {
            return code.get();
        } finally {
            HOOK.set(outer);
        }
    }

    public final ApplicationScope application() {
        return ApplicationScope.of(stores);
    }

    /** The next container outwards, in which this one's hooks look for what they use. */
    public abstract @Nullable Container wider();

    public abstract StoreHome home(@Nullable Recipe<?> recipe, InstanceId id, Duration pushInterval);

    /** The UI that is current in its hooks. */
    public @Nullable UI ui() {
        return null;
    }

    /** The UIs of a tab or a session, none of which is current in its hooks. */
    public List<UI> sharedBy() {
        return List.of();
    }

    /** What this container runs for a definition, or null if that belongs further out. */
    public <H extends Live<?>> @Nullable Recipe<H> resolve(Recipe<H> recipe) {
        return recipe.definition.scope() == scope ? recipe : null;
    }

    /** Runs the creation of an instance, so that no other thread creates the same one. */
    <R> R exclusively(Recipe<?> recipe, Supplier<R> creation) {
        return Workers.call(worker, "start " + recipe, creation);
    }

    /** The container, from this one outwards, in which a hook finds what it uses. */
    public final Container reach(Recipe<?> wanted, Recipe<?> user) {
        for (Container at = this; at != null; at = at.next(wanted)) {
            if (at.resolve(wanted) != null) {
                return at;
            }
        }
        throw new IllegalStateException("The " + scope.name().toLowerCase(Locale.ROOT) + " " + user
                + " cannot use the " + wanted.definition.scope().name().toLowerCase(Locale.ROOT) + " " + wanted
                + ", which has more than one instance in the hook's scope. Widen the one, or narrow the other.");
    }

    /** As {@link #wider}, but free to skip containers that cannot have this definition. */
    public @Nullable Container next(Recipe<?> wanted) {
        return wider();
    }

    @SuppressWarnings("unchecked")
    public // One id has one definition.
    final <H extends Live<?>> @Nullable ScopedInstance<H> find(InstanceId id) {
        return (ScopedInstance<H>) instances.get(id);
    }

    public final <H extends Live<?>> ScopedInstance<H> instance(Recipe<H> recipe) {
        application().declare(recipe);
        ScopedInstance<H> running = find(recipe.id);
        if (running != null && (isShutDown() || !running.store().isDestroyed())) {
            // Reading counts as use, so a member does not expire between being handed out and being watched.
            running.store().state().peek();
            return running;
        }
        List<InstanceId> outer = STARTING.get();
        List<InstanceId> chain = new ArrayList<>(outer == null ? List.of() : outer);
        boolean circular = chain.contains(recipe.id);
        chain.add(recipe.id);
        if (circular) {
            throw cycle(chain.subList(chain.indexOf(recipe.id), chain.size()));
        }
        return exclusively(recipe, () -> start(recipe, chain));
    }

    private <H extends Live<?>> ScopedInstance<H> start(Recipe<H> recipe, List<InstanceId> chain) {
        InstanceId id = recipe.id;
        ScopedInstance<H> running = find(id);
        if (running != null && (isShutDown() || !running.store().isDestroyed())) {
            return running;
        }
        if (closed) {
            throw new IllegalStateException("Cannot start " + recipe + ": its scope has ended.");
        }
        List<InstanceId> outer = STARTING.get();
        STARTING.set(chain);
        try {
            Recipe<H> actual = requireNonNull(resolve(recipe));
            ScopedInstance<H> started = inContext(() -> actual.start(this, id));
            instances.put(id, started);
            State<Long> count = roster().at(InstanceList::started);
            count.batch(() -> {
                count.update(n -> n + 1);
                running().put(id, count.peek());
            });
            watchExpiry(id, started);
            return started;
        } finally {
            STARTING.set(outer);
        }
    }

    public static IllegalStateException cycle(List<InstanceId> chain) {
        return new IllegalStateException("These use each other: "
                + chain.stream().map(InstanceId::toString).collect(Collectors.joining(" -> "))
                + ". Move what they share into a store or hook that uses neither.");
    }

    /** Runs code with this container's UI and session as the current ones, and not as part of any hook's function. */
    public final <R extends @Nullable Object> R inContext(Supplier<R> code) {
        UI ui = UI.getCurrent();
        VaadinSession session = VaadinSession.getCurrent();
        VaadinService service = VaadinService.getCurrent();
        UI.setCurrent(ui());
        if (scope == Scope.APPLICATION) {
            VaadinSession.setCurrent(null);
            VaadinService.setCurrent(service == null ? application().service : service);
        }
        try {
            return Container.<R>asHook(null, code);
        } finally {
            UI.setCurrent(ui);
            VaadinSession.setCurrent(session);
            VaadinService.setCurrent(service);
        }
    }

    private void watchExpiry(InstanceId id, ScopedInstance<?> instance) {
        Duration expiry = instance.recipe.declaration.expiry;
        if (expiry == null || closed || !instance.equals(instances.get(id))) {
            return;
        }
        if (Engine.of(instance.store()).idleTime().compareTo(expiry) >= 0) {
            destroy(id);
            Engine.of(instance.store()).markExpired();
        } else {
            instance.expiry = worker.execute(expiry.dividedBy(4), () -> watchExpiry(id, instance));
        }
    }

    /** The member that takes an expired one's place; null if the scope has ended, or this thread cannot start one. */
    final @Nullable StoreInstance<?> successor(Recipe<?> recipe) {
        boolean canStart =
                worker.isCurrent() || (scope == Scope.APPLICATION && !(recipe.isHook() && ThreadWork.isInBatch()));
        if (closed || !(canStart || instances.containsKey(recipe.id))) {
            return null;
        }
        ScopedInstance<?> next = instance(recipe);
        next.used(SessionAccess.lockedUi());
        return next.store();
    }

    /** What is running now. */
    public final List<ScopedInstance<?>> instances() {
        return List.copyOf(instances.values());
    }

    /** Starts the timers that deserialization lost. */
    public void resume() {
        instances.forEach(this::watchExpiry);
    }

    public final void destroy(InstanceId id) {
        ScopedInstance<?> instance = instances.remove(id);
        if (instance != null) {
            end(instance);
            roster().batch(() -> {
                if (!instances.containsKey(id)) {
                    running().remove(id);
                }
            });
        }
    }

    private static void end(ScopedInstance<?> instance) {
        Future<?> timer = instance.expiry;
        if (timer != null) {
            timer.cancel(false);
        }
        instance.end();
    }

    public final void close() {
        closed = true;
        if (isShutDown()) {
            for (ScopedInstance<?> instance : instances.values()) {
                Engine.of(instance.store()).extensions.each(Extension::shuttingDown);
            }
        }
        destroyAll();
    }

    /** Ends every instance: the users of each before it, and otherwise the youngest first. */
    public final void destroyAll() {
        if (!instances.isEmpty()) {
            Map<ScopedInstance<?>, List<InstanceId>> users = new HashMap<>();
            instances.forEach((id, instance) -> instance.dependencies()
                    .forEach(used -> users.computeIfAbsent(used, key -> new ArrayList<>())
                            .add(id)));
            List.copyOf(running().peek().keySet()).reversed().forEach(id -> destroyAfterUsers(id, users));
        }
    }

    private void destroyAfterUsers(InstanceId id, Map<ScopedInstance<?>, List<InstanceId>> users) {
        ScopedInstance<?> instance = instances.get(id);
        if (instance == null || (isShutDown() && instance.store().isDestroyed())) {
            return;
        }
        users.getOrDefault(instance, List.of()).forEach(user -> destroyAfterUsers(user, users));
        if (isShutDown()) {
            end(instance);
        } else {
            destroy(id);
        }
    }

    /**
     * Sessions outlive the application's container, to be saved or to expire. So it wakes none of their hooks as it
     * closes, and goes on handing out its ended instances, which keep their last value.
     */
    private boolean isShutDown() {
        return closed && scope == Scope.APPLICATION;
    }

    public final boolean isClosed() {
        return closed;
    }

    final State<InstanceList> roster() {
        State<InstanceList> known = roster;
        if (known != null) {
            return known;
        }
        synchronized (this) {
            if (roster == null) {
                roster = Engine.launch(
                                home(null, new InstanceId("roster", null), Duration.ZERO),
                                new InstanceList(0, Map.of(), Map.of()),
                                List.of())
                        .state();
            }
            return roster;
        }
    }

    private MapState<InstanceId, Long> running() {
        return roster().entries(InstanceList::running);
    }

    /** Null while there is no instance with this id, and different for each one that there has been. */
    public final Live<Long> presence(InstanceId id) {
        return running().entry(id);
    }

    public final Live<Set<InstanceId>> ids() {
        return running().keys();
    }

    public final State<Long> invalidations(String loader) {
        return roster().entries(InstanceList::invalidations).entry(loader).orElse(0L);
    }

    /** A number that rises when data of one of the types has changed. Tracks. */
    public abstract long changes(List<Class<?>> types);

    /** The part of {@link #changes} that was told to this container. */
    protected final long countOf(List<Class<?>> types) {
        return Topics.followedFor(types).stream()
                .mapToLong(topic -> invalidations(topic).get())
                .sum();
    }

    /** Tells those who follow changes in this container. */
    public final void raise(Set<String> topics) {
        if (!closed) {
            roster().batch(() -> topics.forEach(topic -> invalidations(topic).update(n -> n + 1)));
        }
    }
}
