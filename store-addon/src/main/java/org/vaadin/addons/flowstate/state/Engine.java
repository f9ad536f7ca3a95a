package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.server.VaadinSession;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.Home;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Schema;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * One store instance: its current snapshot, and what is needed to replace it.
 *
 * <p>Readers take no lock. A writer holds the {@link WriteLock} while it prepares a {@link Draft}, and then, under the
 * much shorter monitor of {@link Watches}, queues the affected readers and publishes the snapshot, in that order. So
 * whoever sees a snapshot knows that all readers woken by it are already in their {@link Inbox}, which is how a UI never
 * shows half a batch. Nothing is called back under either lock: plugin listeners and readers run when the writer's
 * {@link Frame} ends.
 */
final class Engine implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Home home;
    private final @Nullable VaadinSession owner;
    private final long pushInterval;
    private final Schema schema = new Schema();
    private final Extensions extensions;
    private volatile Snapshot snapshot;
    private @Nullable Journal<@Nullable Object> journal;
    private int dataSlots = Snapshot.STAMPS + 1;
    private long drafts;
    private boolean started;
    private volatile boolean destroyed;

    // Not volatile: a use that is noticed late only makes the idle time a sample too long.
    private transient boolean used;
    private transient long idleSince;
    private transient volatile long publishing;
    private transient WriteLock lock;
    private transient Watches watches;
    private transient volatile @Nullable LastValues lastValues;

    Engine(Home home, @Nullable Object initial) {
        this.home = home;
        owner = home.session().orElse(null);
        pushInterval = home.pushInterval().toNanos();
        extensions = new Extensions(home.name(), owner);
        snapshot = new Snapshot(initial, List.of(), 0, 0);
        lock = new WriteLock();
        watches = new Watches();
    }

    void start() {
        schema.setOrigins(extensions.find(Origins.class).orElse(null));
        snapshot = new Snapshot(extensions.initialValue(snapshot.root()), snapshot.slots(), snapshot.version() + 1, 0);
        started = true;
        extensions.all().forEach(Extension::start);
    }

    void requireSetUp(String what) {
        if (started) {
            throw new IllegalStateException("Cannot " + what + " on store '" + name()
                    + "', which has already started. Do it in Plugin.attach.");
        }
    }

    int newDataSlot() {
        requireSetUp("create path data");
        return dataSlots++;
    }

    void setJournal(Journal<@Nullable Object> authority) {
        requireSetUp("set a journal");
        if (journal != null) {
            throw new IllegalStateException("Store '" + name()
                    + "' has two plugins that each want to record its commits. Keep it in one place only.");
        }
        journal = authority;
    }

    /** What the current thread should see: its own draft, or the snapshot that it has settled on, or the latest. */
    Snapshot view() {
        requireOwner();
        Frame frame = Frame.current();
        return frame == null ? snapshot : frame.view(this);
    }

    Snapshot latest() {
        return snapshot;
    }

    /** As {@link #latest}, but waits for a commit that is already waking its readers, and may have passed the caller. */
    Snapshot settled() {
        long version = publishing;
        Snapshot now = snapshot;
        if (now.version() >= version) {
            return now;
        }
        Watches readers = watches;
        synchronized (readers) {
            return snapshot;
        }
    }

    void requireOwner() {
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
    Snapshot publish(Snapshot draft, List<Mark> marks, int schemaGeneration, Frame frame) {
        Snapshot next = new Snapshot(draft.root(), draft.slots(), snapshot.version() + 1, frame.cause() + 1);
        Wave wave = new Wave(this, next.version(), next.cause());
        Watches readers = watches;
        synchronized (readers) {
            publishing = next.version();
            if (schemaGeneration == schema.generation()) {
                readers.wake(marks, wave, frame);
            } else {
                // A key was declared meanwhile, so the changes may not name the items that its readers watch.
                readers.wakeAll(wave, frame, marks.stream().allMatch(Mark::silent));
            }
            snapshot = next;
        }
        return next;
    }

    Place top(@Nullable Object root) {
        return Place.top(name(), schema, root);
    }

    @Nullable
    Place find(Snapshot in, Path path) {
        schema.learn(path);
        return top(in.root()).find(path);
    }

    @Nullable
    DataNode data(Snapshot in, int slot, Path path) {
        DataNode tree = in.data(slot);
        if (tree == null || !path.hasKeys()) {
            return DataNode.find(tree, path);
        }
        Place place = find(in, path);
        return place == null ? null : DataNode.find(tree, place.position());
    }

    List<Change> diff(Path at, @Nullable Object before, @Nullable Object after) {
        Path start = at.asRoot();
        if (Values.isScalar(after)) {
            // The usual case in a form. It has no parts and no keys, so no message needs the path in print.
            return Values.same(before, after) ? List.of() : List.of(new Change.Replace(start, start, before, after));
        }
        List<Change> changes = new ArrayList<>();
        Diff.between(Place.top(describe(at), start, schema.at(at), after), before, after, changes);
        return Collections.unmodifiableList(changes);
    }

    /** Checks a list's key against its items and against any earlier key, and returns the one in force. */
    Keying declareKey(Path list, Keying keying) {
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

    Keying keying(Path list, @Nullable Keying given) {
        Schema node = schema.at(list);
        Keying keying = given != null ? schema.register(list, given) : node == null ? null : node.keying(null);
        if (keying == null) {
            throw new IllegalArgumentException("Cannot find an item of " + describe(list)
                    + " by key: the list has none. Link to it with one first, as in list(Board::tasks, Task::id).");
        }
        return keying;
    }

    LastValues lastValues() {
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

    void destroy() {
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

    synchronized long idleNanos() {
        long now = System.nanoTime();
        boolean watched = watches.size() > 0;
        if (used || watched || idleSince == 0) {
            used = watched;
            idleSince = now;
        }
        return now - idleSince;
    }

    boolean isDestroyed() {
        return destroyed;
    }

    String name() {
        return home.name();
    }

    String describe(Path path) {
        return path.in(name());
    }

    long pushInterval() {
        return pushInterval;
    }

    Schema schema() {
        return schema;
    }

    Extensions extensions() {
        return extensions;
    }

    @Nullable
    Journal<@Nullable Object> journal() {
        return journal;
    }

    WriteLock lock() {
        return lock;
    }

    Watches watches() {
        return watches;
    }

    // Readers arm themselves again after a restore. They are written here because nothing else need refer to them.
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(watches.watchersOutsideSessions());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        lock = new WriteLock();
        watches = new Watches();
        in.defaultReadObject();
        in.readObject();
        in.registerValidation(() -> SessionInbox.whenInService(owner, extensions::restored), 0);
    }
}
