package org.vaadin.addons.flowstate.state.internal.commit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Journal;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.route.LinkRoute;
import org.vaadin.addons.flowstate.state.internal.snapshot.DataNode;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Rebuild;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.WakeReason;

/** What a transaction has done to one store so far. Only its own thread sees it. */
public final class StoreDraft {
    public final Transaction transaction;
    public final Engine engine;
    private final boolean replayed;
    private final Snapshot base;
    private final int schemaGeneration;
    private final List<Change> changes = new ArrayList<>(2);
    private final List<WakeReason> reasons = new ArrayList<>(2);
    private Snapshot snapshot;
    private boolean written;
    private WriteLabel label = WriteLabel.PLAIN;

    record Savepoint(Snapshot snapshot, int changes, int reasons) {}

    StoreDraft(Transaction transaction, Engine engine, boolean replayed) {
        this.transaction = transaction;
        this.engine = engine;
        this.replayed = replayed;
        schemaGeneration = engine.schema.generation();
        base = engine.latest();
        snapshot = base;
    }

    public boolean write(LinkRoute route, PlaceEdit edit) {
        engine.requireWritable(route.path());
        written = true;
        Object before = snapshot.root();
        Place place = route.locate(engine.top(before));
        if (place == null) {
            return false;
        }
        List<Change> made = new ArrayList<>(2);
        Object value = edit.apply(place, made);
        Object after = value == Values.ABSENT ? before : Rebuild.root(place, value, made);

        List<Extension<@Nullable Object>> extensions = engine.extensions.all();
        if (extensions.isEmpty()) {
            advance(place, before, after, made);
            return true;
        }
        Write<@Nullable Object> write = ApiAccess.get().write(this, place, before, after, made);
        if (!replayed) {
            for (Extension<@Nullable Object> extension : extensions) {
                extension.beforeWrite(write);
            }
        }
        ApiAccess.get().markApplied(write);
        advance(place, before, write.after(), made);
        for (Extension<@Nullable Object> extension : extensions) {
            extension.afterWrite(write);
        }
        return true;
    }

    private void advance(Place target, @Nullable Object before, @Nullable Object after, List<Change> made) {
        if (snapshot.root() != before) {
            throw new IllegalStateException("Cannot write " + target.describe() + ": its updater, or a plugin's"
                    + " beforeWrite, wrote to the same store. Those must be pure; put several writes in a batch.");
        }
        if (made.isEmpty()) {
            return;
        }
        if (engine.journal() != null && !replayed) {
            transaction.requireOnlyJournal(this);
        }
        if (changes.isEmpty()) {
            label = transaction.label();
        }
        for (Change change : made) {
            changes.add(change);
            reasons.add(new WakeReason.Value(change, transaction.label().silent()));
            engine.hasSilentWrites |= transaction.label().silent();
            engine.noteLastValue(change);
        }
        moveTo(snapshot.withRoot(after, made, engine.nextDraftVersion()));
    }

    public void editData(int slot, Path path, boolean deep, UnaryOperator<@Nullable DataNode> edit) {
        Place place = engine.isDestroyed() ? null : engine.find(snapshot, path);
        if (place != null && changeData(slot, place, edit)) {
            reasons.add(new WakeReason.Data(slot, place.path(), place.position(), deep));
        }
    }

    public boolean force(Path path) {
        Place place = engine.find(snapshot, path);
        if (place == null) {
            return false;
        }
        // Otherwise it may only be announcing those writes, which the plugins have heard of.
        if (!engine.hasSilentWrites) {
            engine.extensions.all().forEach(extension -> extension.beforeWake(place.path()));
        }
        changeData(Snapshot.STAMPS, place, node -> DataNode.withValue(node, engine.nextDraftVersion()));
        reasons.add(new WakeReason.Value(
                new Change.Replace(place.path(), place.position(), place.value(), place.value()), false));
        return true;
    }

    private boolean changeData(int slot, Place place, UnaryOperator<@Nullable DataNode> edit) {
        DataNode before = snapshot.data(slot);
        DataNode after = DataNode.edit(before, place.position(), edit);
        if (after != before) {
            moveTo(snapshot.withData(slot, after, engine.nextDraftVersion()));
        }
        return after != before;
    }

    private void moveTo(Snapshot next) {
        snapshot = next;
        transaction.work.invalidate();
    }

    boolean needsJournal() {
        return engine.journal() != null && !replayed && !changes.isEmpty();
    }

    /** Whether writes came to nothing on a state that its journal has left behind. */
    boolean missedNews() {
        Journal<?> journal = engine.journal();
        return journal != null && written && !replayed && changes.isEmpty() && !journal.isCurrent();
    }

    Commit<@Nullable Object> toCommit() {
        return ApiAccess.get().commit(base.root(), snapshot.root(), changes, label);
    }

    void publish(ThreadWork work) {
        if (snapshot == base) {
            return;
        }
        work.committed(engine, engine.publish(snapshot, reasons, schemaGeneration, work));
        if (!changes.isEmpty() && engine.hasExtensions()) {
            engine.extensions.enqueue(toCommit(), work.cause + 1);
            work.announceLater(engine.extensions::announce);
        }
    }

    Savepoint savepoint() {
        return new Savepoint(snapshot, changes.size(), reasons.size());
    }

    void rollBack(Savepoint to) {
        snapshot = to.snapshot();
        changes.subList(to.changes(), changes.size()).clear();
        reasons.subList(to.reasons(), reasons.size()).clear();
    }

    Snapshot snapshot() {
        return snapshot;
    }
}
