package org.vaadin.addons.flowstate.state.internal.commit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Journal;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.delivery.Publisher;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.delivery.Wakeup;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.route.LastValues;
import org.vaadin.addons.flowstate.state.internal.snapshot.DataNode;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.WakeReason;
import org.vaadin.addons.flowstate.state.internal.watch.WatchTrie;

/**
 * One store instance: its current snapshot, and what is needed to replace it.
 *
 * <p>Readers take no lock. A writer holds the {@link WriteLock} while it prepares a {@link StoreDraft}, and then, under the
 * much shorter monitor of {@link WatchTrie}, queues the affected readers and publishes the snapshot, in that order. So
 * whoever sees a snapshot knows that all readers woken by it are already in their {@link Inbox}, which is how a UI never
 * shows half a batch. Nothing is called back under either lock: plugin listeners and readers run when the writer's
 * {@link ThreadWork} ends.
 */
public final class Engine implements Publisher, Serializable {
    private final StoreHome home;
    private final @Nullable VaadinSession owner;
    private final long pushInterval;
    public final Schema schema = new Schema();
    public final Extensions extensions;
    // Guarded by the write lock.
    boolean hasSilentWrites;
    private volatile Snapshot snapshot;
    private @Nullable Journal<@Nullable Object> journal;
    private int dataSlots = Snapshot.STAMPS + 1;
    private long drafts;
    private boolean started;
    private @Nullable ChosenStart chosenStart;
    private volatile boolean destroyed;
    private volatile boolean expired;

    // Not volatile: a use that is noticed late only makes the idle time a sample too long.
    private transient boolean used;
    private transient long idleSince;
    private transient volatile long publishing;
    private transient WriteLock lock;
    private transient WatchTrie watches;
    private transient volatile @Nullable LastValues lastValues;

    public Engine(StoreHome home, @Nullable Object initial) {
        this.home = home;
        owner = home.session().orElse(null);
        pushInterval = home.pushInterval().toNanos();
        extensions = new Extensions(home.name(), owner);
        snapshot = new Snapshot(initial, List.of(), 0, 0);
        lock = new WriteLock();
        watches = new WatchTrie();
    }

    /** Creates an instance and starts its plugins, which only its scope may do. */
    public static <T extends @Nullable Object> StoreInstance<T> launch(
            StoreHome home, T initial, List<Plugin<T>> plugins) {
        return ApiAccess.get().create(home, initial, plugins);
    }

    public static Engine of(StoreInstance<?> store) {
        return ApiAccess.get().engine(store);
    }

    public void start() {
        schema.origins = extensions.find(Origins.class).orElse(null);
        Object initial =
                extensions.initialValue(snapshot.root(), journal, value -> chosenStart = new ChosenStart(value));
        snapshot = new Snapshot(initial, snapshot.slots(), snapshot.version() + 1, 0);
        started = true;
        extensions.all().forEach(Extension::start);
    }

    private record ChosenStart(@Nullable Object value) implements Serializable {}

    /** The value that a plugin had the store start with, or if none did, the definition's. */
    public @Nullable Object startValue(Supplier<@Nullable Object> ofDefinition) {
        return chosenStart == null ? ofDefinition.get() : chosenStart.value();
    }

    public void requireSetUp(String what) {
        if (started) {
            throw new IllegalStateException("Cannot " + what + " on store '" + name()
                    + "', which has already started. Do it in Plugin.attach.");
        }
    }

    public int newDataSlot() {
        requireSetUp("create path data");
        return dataSlots++;
    }

    public void setJournal(Journal<@Nullable Object> authority) {
        requireSetUp("set a journal");
        if (journal != null) {
            throw new IllegalStateException("Store '" + name()
                    + "' has two plugins that each want to record its commits. Keep it in one place only.");
        }
        journal = authority;
        lock().begunBy(authority);
    }

    /** What the current thread should see: its own draft, or the snapshot that it has settled on, or the latest. */
    public Snapshot view() {
        requireOwner();
        ThreadWork work = ThreadWork.current();
        return work == null ? snapshot : work.view(this);
    }

    @Override
    public Snapshot latest() {
        return snapshot;
    }

    /** As {@link #latest}, but waits for a commit that is already waking its readers, and may have passed the caller. */
    public Snapshot settled() {
        long version = publishing;
        Snapshot now = snapshot;
        if (now.version() >= version) {
            return now;
        }
        WatchTrie readers = watches;
        synchronized (readers) {
            return snapshot;
        }
    }

    public void requireOwner() {
        // Another node's writes are no reason to keep this node's instance alive.
        if (!used && !Transaction.isReplaying()) {
            used = true;
        }
        requireSession();
    }

    void requireSession() {
        if (owner != null) {
            VaadinSession current = VaadinSession.getCurrent();
            if (current != null && current != owner) {
                throw new IllegalStateException("Store '" + name() + "' belongs to another user's session. Do not keep"
                        + " its links in a static field or a shared bean: keep the definition there and call use(),"
                        + " or make it an application store.");
            }
        }
    }

    void requireWritable(Path path) {
        if (destroyed) {
            throw new IllegalStateException("Cannot write " + describe(path) + ": this instance of the store has"
                    + " ended, with its scope or by being destroyed. Call use() again for a running one.");
        }
        if (!started) {
            throw new IllegalStateException("Cannot write " + describe(path)
                    + " while its plugins are being attached. Write in Extension.start instead.");
        }
    }

    /** Under the write lock. */
    long nextDraftVersion() {
        return - ++drafts;
    }

    /** Under the write lock. */
    Snapshot publish(Snapshot draft, List<WakeReason> reasons, int schemaGeneration, ThreadWork work) {
        Snapshot next = new Snapshot(draft.root(), draft.slots(), snapshot.version() + 1, work.cause + 1);
        Wakeup wakeup = new Wakeup(this, next.version(), next.cause());
        WatchTrie readers = watches;
        synchronized (readers) {
            publishing = next.version();
            if (schemaGeneration == schema.generation()) {
                readers.wake(reasons, wakeup, work);
            } else {
                // A key was declared meanwhile, so the changes may not name the items that its readers watch.
                readers.wakeAll(wakeup, work, reasons.stream().allMatch(WakeReason::silent));
            }
            snapshot = next;
        }
        return next;
    }

    public Place top(@Nullable Object root) {
        return Place.top(name(), schema, root);
    }

    public @Nullable Place find(Snapshot in, Path path) {
        schema.learn(path);
        return top(in.root()).find(path);
    }

    public @Nullable DataNode data(Snapshot in, int slot, Path path) {
        DataNode tree = in.data(slot);
        if (tree == null || !Paths.hasKeys(path)) {
            return DataNode.find(tree, path);
        }
        Place place = find(in, path);
        return place == null ? null : DataNode.find(tree, place.position());
    }

    public List<Change> diff(Path at, @Nullable Object before, @Nullable Object after) {
        Path start = Paths.rootAt(at);
        if (Values.isScalar(after)) {
            // The usual case in a form. It has no parts and no keys, so no message needs the path in print.
            return Values.same(before, after) ? List.of() : List.of(new Change.Replace(start, start, before, after));
        }
        List<Change> changes = new ArrayList<>();
        Diff.between(Place.top(describe(at), start, schema.at(at), after), before, after, changes);
        return Collections.unmodifiableList(changes);
    }

    /** Checks a list's key against its items and against any earlier key, and returns the one in force. */
    public Keying declareKey(Path list, Keying keying) {
        Keying known = schema.known(list, keying);
        if (keying.equals(known)) {
            return requireNonNull(known);
        }
        Place place = find(view(), list);
        List<?> items = place != null && Lazy.load(place.value(), place::describe) instanceof Collection<?> found
                ? requireNonNull(Rows.view(found))
                : List.of();
        boolean fitting = !items.isEmpty() && (items.getFirst() == null || keying.accepts(items.getFirst()));
        if (known == null && place != null && fitting) {
            keying.positions(place, items);
        }
        Keying inForce = schema.register(list, keying);
        if (inForce.contradicts(keying, items)) {
            throw new IllegalArgumentException("Cannot key " + describe(list) + " by " + keying
                    + ": it is already keyed by " + inForce + ". A list has one key; use it in every link.");
        }
        return inForce;
    }

    public Keying keying(Path list, @Nullable Keying given) {
        Schema node = schema.at(list);
        Keying keying = given != null ? schema.register(list, given) : node == null ? null : node.keying(null);
        if (keying == null) {
            throw new IllegalArgumentException("Cannot find an item of " + describe(list)
                    + " by key: the list has none. Link to it with one first, as in list(Board::tasks, Task::id).");
        }
        return keying;
    }

    public LastValues lastValues() {
        LastValues values = lastValues;
        if (values != null) {
            return values;
        }
        synchronized (this) {
            if (lastValues == null) {
                lastValues = new LastValues(home.scope() == Scope.APPLICATION);
            }
            return lastValues;
        }
    }

    void noteLastValue(Change change) {
        LastValues values = lastValues;
        if (values != null
                && (change instanceof Change.Insert || change instanceof Change.Remove)
                && change.path().last() instanceof Path.Key) {
            values.note(change);
        }
    }

    public void destroy() {
        // The lock lets a write that is under way finish first.
        lock.lock();
        try {
            if (destroyed) {
                return;
            }
            destroyed = true;
        } finally {
            lock.unlock();
        }
        extensions.destroy();
    }

    /**
     * How long the store has gone without a read, a write or a subscriber. Use is only noticed when this is called, so
     * the answer counts from the first call after the last use.
     */
    public synchronized Duration idleTime() {
        long now = System.nanoTime();
        boolean watched = watches.size() > 0 || !extensions.all().stream().allMatch(Extension::mayExpire);
        if (used || watched || idleSince == 0) {
            used = watched;
            idleSince = now;
        }
        return Duration.ofNanos(now - idleSince);
    }

    /** It has ended only for lack of use. */
    public void markExpired() {
        expired = true;
    }

    public boolean hasExpired() {
        return expired;
    }

    public boolean isDestroyed() {
        return destroyed;
    }

    @Override
    public String name() {
        return home.name();
    }

    public String describe(Path path) {
        return Paths.in(path, name());
    }

    @Override
    public long pushInterval() {
        return pushInterval;
    }

    @Override
    public boolean hasExtensions() {
        return !extensions.all().isEmpty();
    }

    @Override
    public void delivered(long nanos) {
        extensions.each(extension -> extension.delivered(Duration.ofNanos(nanos)));
    }

    /** Tells the plugins that a UI has asked for the store. */
    public void usedIn(UI ui) {
        extensions.ofPlugins().forEach(extension -> extension.usedIn(ui));
    }

    @Nullable
    Journal<@Nullable Object> journal() {
        return journal;
    }

    public WriteLock lock() {
        return lock;
    }

    public WatchTrie watches() {
        return watches;
    }

    // Readers arm themselves again after a restore. They are written here because nothing else need refer to them.
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(watches.watchersOutsideSessions());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        lock = new WriteLock();
        watches = new WatchTrie();
        in.defaultReadObject();
        in.readObject();
        in.registerValidation(() -> SessionAccess.whenInService(owner, () -> extensions.each(Extension::restored)), 0);
    }
}
