package org.vaadin.addons.flowstate.state;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Rebuild;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What a transaction has done to one store so far. Only its own thread sees it. */
final class Draft {
    private final Transaction transaction;
    private final Engine engine;
    private final boolean replayed;
    private final Snapshot base;
    private final int schemaGeneration;
    private final List<Change> changes = new ArrayList<>(2);
    private final List<Mark> marks = new ArrayList<>(2);
    private Snapshot snapshot;
    private boolean written;
    private Label label = Label.PLAIN;

    /** Works out the new value for a place, or {@link Values#ABSENT} to leave it alone, and says what changed. */
    interface Edit {
        @Nullable
        Object apply(Place place, List<Change> changes);
    }

    record Savepoint(Snapshot snapshot, int changes, int marks) {}

    Draft(Transaction transaction, Engine engine, boolean replayed) {
        this.transaction = transaction;
        this.engine = engine;
        this.replayed = replayed;
        schemaGeneration = engine.schema().generation();
        base = engine.latest();
        snapshot = base;
    }

    boolean write(Trail trail, Edit edit) {
        engine.requireWritable(trail.path());
        written = true;
        Object before = snapshot.root();
        Place place = trail.locate(engine.top(before));
        if (place == null) {
            return false;
        }
        List<Change> made = new ArrayList<>(2);
        Object value = edit.apply(place, made);
        Object after = value == Values.ABSENT ? before : Rebuild.root(place, value, made);

        List<Extension<@Nullable Object>> extensions = engine.extensions().all();
        if (extensions.isEmpty()) {
            advance(place, before, after, made);
            return true;
        }
        Write<@Nullable Object> write = new Write<>(engine, place, transaction.label(), before, after, made);
        if (!replayed) {
            for (Extension<@Nullable Object> extension : extensions) {
                extension.beforeWrite(write);
            }
        }
        write.markApplied();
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
            marks.add(new Mark.Value(change, transaction.label().silent()));
            engine.noteLastValue(change);
        }
        moveTo(snapshot.withRoot(after, made, engine.nextDraftVersion()));
    }

    void editData(int slot, Path path, boolean deep, DataNode.Edit edit) {
        Place place = engine.isDestroyed() ? null : engine.find(snapshot, path);
        if (place != null && changeData(slot, place, edit)) {
            marks.add(new Mark.Data(slot, place.path(), place.position(), deep));
        }
    }

    boolean force(Path path) {
        Place place = engine.find(snapshot, path);
        if (place == null) {
            return false;
        }
        changeData(Snapshot.STAMPS, place, node -> DataNode.withValue(node, engine.nextDraftVersion()));
        marks.add(new Mark.Value(
                new Change.Replace(place.path(), place.position(), place.value(), place.value()), false));
        return true;
    }

    private boolean changeData(int slot, Place place, DataNode.Edit edit) {
        DataNode before = snapshot.data(slot);
        DataNode after = DataNode.edit(before, place.position(), edit);
        if (after != before) {
            moveTo(snapshot.withData(slot, after, engine.nextDraftVersion()));
        }
        return after != before;
    }

    private void moveTo(Snapshot next) {
        snapshot = next;
        transaction.frame().invalidate();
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
        return new Commit<>(base.root(), snapshot.root(), changes, label);
    }

    void publish(Frame frame) {
        if (snapshot == base) {
            return;
        }
        frame.committed(engine, engine.publish(snapshot, marks, schemaGeneration, frame));
        if (!changes.isEmpty() && !engine.extensions().all().isEmpty()) {
            engine.extensions().enqueue(toCommit(), frame.cause() + 1);
            frame.announceLater(engine.extensions());
        }
    }

    Savepoint savepoint() {
        return new Savepoint(snapshot, changes.size(), marks.size());
    }

    void rollBack(Savepoint to) {
        snapshot = to.snapshot();
        changes.subList(to.changes(), changes.size()).clear();
        marks.subList(to.marks(), marks.size()).clear();
    }

    Transaction transaction() {
        return transaction;
    }

    Engine engine() {
        return engine;
    }

    Snapshot snapshot() {
        return snapshot;
    }
}
