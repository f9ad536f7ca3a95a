package org.vaadin.addons.flowstate.state;

import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.StoreHome;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.route.LinkRoute;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** One living tree of state, as plugins and tools see it. Applications work with its {@link #state()}. */
public final class StoreInstance<T extends @Nullable Object> implements Serializable {
    private static final long serialVersionUID = 1L;

    static {
        ApiAccess.open(new PackageAccess());
    }

    private final StoreHome home;

    // An application store is not serialized with the sessions that link to it: they find it again when first used.
    private transient volatile @Nullable Engine engine;

    // The extensions that are being required right now, outermost first.
    private transient @Nullable List<Class<?>> requiring;

    // True for what a family hands out. Plugins get the plain instance, so that their late work revives nothing.
    private boolean outlastsExpiry;

    private StoreInstance(StoreHome home) {
        this.home = home;
    }

    /** Creates an instance and starts its plugins. */
    static <T extends @Nullable Object> StoreInstance<T> create(StoreHome home, T initial, List<Plugin<T>> plugins) {
        StoreInstance<T> store = new StoreInstance<>(home);
        Engine engine = new Engine(home, initial);
        store.engine = engine;
        Transaction.outside(() -> {
            try {
                plugins.forEach(plugin -> engine.extensions.add(plugin.attach(store)));
                engine.start();
            } catch (Exception e) {
                engine.destroy();
                throw e;
            }
        });
        return store;
    }

    /** The same instance, for links that go on with its successor once it has expired. */
    StoreInstance<T> lasting() {
        StoreInstance<T> same = new StoreInstance<>(home);
        same.engine = engine();
        same.outlastsExpiry = true;
        return same;
    }

    /** The name in the store's definition. Local state is named after the class of its value. */
    public String name() {
        return home.name();
    }

    /** Who shares this instance. */
    public Scope scope() {
        return home.scope();
    }

    /** The key, if this is a member of a family. */
    public Optional<Object> key() {
        return home.key();
    }

    /** The session that the instance belongs to, if it is one user's. */
    public Optional<VaadinSession> session() {
        return home.session();
    }

    /** Looks up one of the application's beans. Local state has none. */
    public <B> Optional<B> bean(Class<B> type) {
        return home.bean(type);
    }

    /** The link to the root. */
    public State<T> state() {
        return new Link<>(this, LinkRoute.root());
    }

    /** The first extension of a type. This is how a plugin's {@code of(link)} method finds what it keeps. */
    public <E> Optional<E> extension(Class<E> type) {
        return engine().extensions.find(type);
    }

    /**
     * Returns the extension of a type, attaching the given plugin first if there is none yet. Only while the store is
     * being set up. If the application lists that plugin later, it finds the extension already there, so a plugin that
     * others may require should return {@code store.extension(type).orElseGet(...)}; one extension is never added twice.
     */
    public <E> E require(Class<E> type, Plugin<T> plugin) {
        engine().requireSetUp("require a plugin");
        if (extension(type).isEmpty()) {
            List<Class<?>> outer = requiring == null ? List.of() : requiring;
            if (outer.contains(type)) {
                throw new IllegalStateException("Plugins of store '" + name() + "' require each other: "
                        + outer.stream().map(Class::getName).toList()
                        + ". Let one look the other up in start instead.");
            }
            requiring = Stream.concat(outer.stream(), Stream.<Class<?>>of(type)).toList();
            try {
                engine().extensions.add(plugin.attach(this));
            } finally {
                requiring = outer;
            }
        }
        return extension(type)
                .orElseThrow(() -> new IllegalArgumentException("The plugin required on store '" + name()
                        + "' did not create a " + type.getName() + ". Pass the plugin that does."));
    }

    /**
     * Tells a tool of every commit from now on, as {@link Extension#onBatchEnd} tells a plugin. The listener is not a
     * subscriber, does not keep the instance from expiring, and is not serialized; nor can the registration be.
     */
    public Registration listen(Consumer<Commit<T>> listener) {
        Engine running = engine();
        running.requireOwner();
        // A write that is under way has not been prepared for listeners.
        running.lock().lock();
        try {
            return running.extensions.listen(Values.cast(listener));
        } finally {
            running.lock().unlock();
        }
    }

    /** Creates a place to keep data per path. Only while the store is being set up. */
    public <V> PathData<V> newData() {
        return new PathData<>(this, engine().newDataSlot());
    }

    /**
     * Makes every commit wait for a journal. Only while the store is being set up, and only once. A batch can write to
     * only one store that has a journal.
     */
    public void commitTo(Journal<T> journal) {
        engine().setJournal(Values.cast(journal));
    }

    /** Runs a batch whose {@linkplain Commit#origin() origin} marks it as a plugin's own. */
    public void write(String origin, Runnable writes) {
        Transaction.batch(engine(), label -> label.withOrigin(origin), writes);
    }

    /**
     * As {@link #write}, for changes that the journal already has: they skip {@link Extension#beforeWrite} and are not
     * appended. They commit at once, even inside a batch on other stores.
     */
    public void replay(String origin, Runnable writes) {
        Transaction.replay(engine(), origin, writes);
    }

    /**
     * Lists the changes that would turn one value at a path into another, with paths that start there. Lists are matched
     * by the keys that this store knows.
     */
    public List<Change> diff(Path at, @Nullable Object before, @Nullable Object after) {
        return engine().diff(at, before, after);
    }

    /**
     * Spells a path as {@link Change#path()} would now: by key wherever the list has one. Empty if it leads through a
     * list item that is not there.
     */
    public Optional<Path> pathOf(Path path) {
        return Optional.ofNullable(engine().find(engine().view(), path)).map(Place::path);
    }

    /** As {@link #pathOf}, but as {@link Change#position()} would: by index. */
    public Optional<Path> positionOf(Path path) {
        return Optional.ofNullable(engine().find(engine().view(), path)).map(Place::position);
    }

    /** The number of reads that effects, bindings, hooks and subscriptions are watching now. */
    public int subscribers() {
        return engine().watches().size();
    }

    /** Whether the instance has ended. Its links then go on reading the last value, and writing to them fails. */
    public boolean isDestroyed() {
        Engine found = engine;
        return (found == null ? engine() : found).isDestroyed();
    }

    Engine engine() {
        Engine found = engine;
        if (found == null) {
            found = home.find().engine();
            engine = found;
        } else if (outlastsExpiry && found.hasExpired()) {
            StoreInstance<?> successor = home.successor();
            if (successor != null) {
                found = successor.engine();
                engine = found;
            }
        }
        return found;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(scope() == Scope.APPLICATION ? null : engine);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        engine = (Engine) in.readObject();
    }

    @Override
    public String toString() {
        return name() + key().map(key -> "(" + Paths.quote(key) + ")").orElse("");
    }
}
