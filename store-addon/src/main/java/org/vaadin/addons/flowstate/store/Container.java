package org.vaadin.addons.flowstate.store;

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
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.Home;
import org.vaadin.addons.flowstate.state.internal.Lifecycle;

/** The running stores and hooks of one UI, tab, session, application or provider. */
abstract class Container implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final ThreadLocal<@Nullable List<Id>> STARTING = new ThreadLocal<>();

    // Read without a lock. A session's containers are changed under its lock, the application's under one per id.
    private final Map<Id, Instance<?>> instances = new ConcurrentHashMap<>(2);
    private volatile @Nullable State<Roster> roster;
    private volatile boolean closed;

    /**
     * What readers can watch of a container.
     *
     * @param running a number for each instance, in the order of starting
     */
    record Roster(long started, Map<Id, Long> running, Map<String, Long> invalidations) implements Serializable {}

    abstract Scope scope();

    abstract Stores stores();

    abstract Worker worker();

    /** The next container outwards, in which this one's hooks look for what they use. */
    abstract @Nullable Container wider();

    abstract Home home(@Nullable Definition<?> definition, Id id, Duration pushInterval);

    /** The UI that is current in its hooks. */
    @Nullable
    UI ui() {
        return null;
    }

    /** The UIs of a tab or a session, none of which is current in its hooks. */
    List<UI> sharedBy() {
        return List.of();
    }

    /** Where its hooks show up in a UI that uses them. */
    StoreProvider providerFor(UI ui) {
        return UiScope.of(ui).provider();
    }

    /** What this container runs for a definition, or null if that belongs further out. */
    <H extends Live<?>> @Nullable Definition<H> resolve(Definition<H> definition) {
        return definition.scope() == scope() ? definition : null;
    }

    /** Runs the creation of an instance, so that no other thread creates the same one. */
    <R> R exclusively(Definition<?> definition, Supplier<R> creation) {
        return Lifecycle.ENGINE.call(worker(), "start " + definition, creation);
    }

    /** The container, from this one outwards, in which a hook finds what it uses. */
    final Container reach(Definition<?> wanted, Definition<?> user) {
        for (Container at = this; at != null; at = at.next(wanted)) {
            if (at.resolve(wanted) != null) {
                return at;
            }
        }
        throw new IllegalStateException("The " + scope().name().toLowerCase(Locale.ROOT) + " " + user
                + " cannot use the " + wanted.scope().name().toLowerCase(Locale.ROOT) + " " + wanted
                + ", which has more than one instance in the hook's scope. Widen the one, or narrow the other.");
    }

    /** As {@link #wider}, but free to skip containers that cannot have this definition. */
    @Nullable
    Container next(Definition<?> wanted) {
        return wider();
    }

    @SuppressWarnings("unchecked") // One id has one definition.
    final <H extends Live<?>> @Nullable Instance<H> find(Id id) {
        return (Instance<H>) instances.get(id);
    }

    final <H extends Live<?>> Instance<H> instance(Definition<H> definition) {
        stores().application().declare(definition);
        Instance<H> running = find(definition.id());
        if (running != null && (isShutDown() || !running.store().isDestroyed())) {
            // Reading counts as use, so a member does not expire between being handed out and being watched.
            running.store().state().peek();
            return running;
        }
        List<Id> outer = STARTING.get();
        List<Id> chain = new ArrayList<>(outer == null ? List.of() : outer);
        boolean circular = chain.contains(definition.id());
        chain.add(definition.id());
        if (circular) {
            throw cycle(chain.subList(chain.indexOf(definition.id()), chain.size()));
        }
        return exclusively(definition, () -> start(definition, chain));
    }

    private <H extends Live<?>> Instance<H> start(Definition<H> definition, List<Id> chain) {
        Id id = definition.id();
        Instance<H> running = find(id);
        if (running != null && (isShutDown() || !running.store().isDestroyed())) {
            return running;
        }
        if (closed) {
            throw new IllegalStateException("Cannot start " + definition + ": its scope has ended.");
        }
        List<Id> outer = STARTING.get();
        STARTING.set(chain);
        try {
            Definition<H> actual = requireNonNull(resolve(definition));
            Instance<H> started = inContext(() -> actual.start(this, id));
            instances.put(id, started);
            State<Long> count = roster().at(Roster::started);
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

    static IllegalStateException cycle(List<Id> chain) {
        return new IllegalStateException("These use each other: "
                + chain.stream().map(Id::toString).collect(Collectors.joining(" -> "))
                + ". Move what they share into a store or hook that uses neither.");
    }

    /** Runs code with this container's UI and session as the current ones, and not as part of any hook's function. */
    final <R extends @Nullable Object> R inContext(Supplier<R> code) {
        UI ui = UI.getCurrent();
        VaadinSession session = VaadinSession.getCurrent();
        VaadinService service = VaadinService.getCurrent();
        UI.setCurrent(ui());
        if (scope() == Scope.APPLICATION) {
            VaadinSession.setCurrent(null);
            VaadinService.setCurrent(service == null ? stores().application().service() : service);
        }
        try {
            return HookRun.<R>as(null, code);
        } finally {
            UI.setCurrent(ui);
            VaadinSession.setCurrent(session);
            VaadinService.setCurrent(service);
        }
    }

    private void watchExpiry(Id id, Instance<?> instance) {
        Family<?, ?> family = instance.definition.origin().family();
        if (family == null || closed || !instance.equals(instances.get(id))) {
            return;
        }
        if (Lifecycle.ENGINE.idleTime(instance.store()).compareTo(family.expiry()) >= 0) {
            destroy(id);
        } else {
            instance.expiry = worker().execute(family.expiry().dividedBy(4), () -> watchExpiry(id, instance));
        }
    }

    /** Starts the timers that deserialization lost. */
    void resume() {
        instances.forEach(this::watchExpiry);
    }

    final void destroy(Id id) {
        Instance<?> instance = instances.remove(id);
        if (instance != null) {
            end(instance);
            roster().batch(() -> {
                if (!instances.containsKey(id)) {
                    running().remove(id);
                }
            });
        }
    }

    private static void end(Instance<?> instance) {
        Future<?> timer = instance.expiry;
        if (timer != null) {
            timer.cancel(false);
        }
        instance.end();
    }

    /** Ends every instance: the users of each before it, and otherwise the youngest first. */
    final void close() {
        closed = true;
        if (!instances.isEmpty()) {
            Map<Instance<?>, List<Id>> users = new HashMap<>();
            instances.forEach((id, instance) -> {
                Running running = instance;
                if (running instanceof HookInstance<?> hook) {
                    hook.dependencies()
                            .forEach(used -> users.computeIfAbsent(used, key -> new ArrayList<>())
                                    .add(id));
                }
            });
            List.copyOf(running().peek().keySet()).reversed().forEach(id -> destroyAfterUsers(id, users));
        }
    }

    private void destroyAfterUsers(Id id, Map<Instance<?>, List<Id>> users) {
        Instance<?> instance = instances.get(id);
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
        return closed && scope() == Scope.APPLICATION;
    }

    final boolean isClosed() {
        return closed;
    }

    final State<Roster> roster() {
        State<Roster> known = roster;
        if (known != null) {
            return known;
        }
        synchronized (this) {
            if (roster == null) {
                roster = Lifecycle.ENGINE
                        .create(
                                home(null, new Id("roster", null), Duration.ZERO),
                                new Roster(0, Map.of(), Map.of()),
                                List.of())
                        .state();
            }
            return roster;
        }
    }

    private MapState<Id, Long> running() {
        return roster().entries(Roster::running);
    }

    /** Null while there is no instance with this id, and different for each one that there has been. */
    final Live<Long> presence(Id id) {
        return running().entry(id);
    }

    final Live<Set<Id>> ids() {
        return running().keys();
    }

    final State<Long> invalidations(String loader) {
        return roster().entries(Roster::invalidations).entry(loader).orElse(0L);
    }
}
