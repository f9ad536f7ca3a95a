package org.vaadin.addons.flowstate.state.internal.commit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Journal;
import org.vaadin.addons.flowstate.state.internal.delivery.Publisher;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;

/** The outermost batch of a thread, with a draft for each store that it writes. A single write is one too. */
public final class Transaction implements ThreadWork.OpenBatch {
    private static final int DEEPEST_NESTING = 200;

    final ThreadWork work;
    private final List<StoreDraft> drafts = new ArrayList<>(1);
    private final List<WriteLock> held = new ArrayList<>(1);
    private final boolean replaying;
    private WriteLabel label = WriteLabel.PLAIN;
    private int nesting;

    /** Unwinds a batch that has to give way. An Error, so that a catch in the batch's body lets it through. */
    private static final class GiveWay extends Error {
        final transient WriteLock wanted;

        GiveWay(WriteLock wanted) {
            super("This batch gives way to another and runs again; do not catch this.", null, false, false);
            this.wanted = wanted;
        }
    }

    private Transaction(ThreadWork work, boolean replaying) {
        this.work = work;
        this.replaying = replaying;
    }

    public static <R> R run(Engine engine, Function<StoreDraft, R> body) {
        return run(engine, false, body);
    }

    public static void batch(Engine engine, UnaryOperator<WriteLabel> relabel, Runnable writes) {
        run(engine, draft -> draft.transaction.labelled(relabel, writes));
    }

    public static void replay(Engine engine, String origin, Runnable writes) {
        Transaction outer = openIn(ThreadWork.current());
        if (outer != null && outer.draft(engine) != null) {
            throw new IllegalStateException("Cannot replay changes to store '" + engine.name()
                    + "' inside a batch that writes it. Replay from Journal.catchUp, or outside the batch.");
        }
        outside(() -> run(engine, true, draft -> draft.transaction.labelled(l -> l.withOrigin(origin), writes)));
    }

    private static @Nullable Transaction openIn(@Nullable ThreadWork work) {
        return work == null ? null : (Transaction) work.transaction();
    }

    /** Whether this thread is repeating changes from elsewhere. */
    static boolean isReplaying() {
        Transaction open = openIn(ThreadWork.current());
        return open != null && open.replaying;
    }

    /** Runs code whose writes commit by themselves, whatever becomes of the batch around it. */
    public static void outside(Runnable code) {
        ThreadWork work = ThreadWork.current();
        Transaction outer = openIn(work);
        if (work == null || outer == null) {
            code.run();
            return;
        }
        work.setTransaction(null);
        work.suspended().add(outer);
        try {
            code.run();
        } finally {
            work.suspended().removeLast();
            work.setTransaction(outer);
        }
    }

    private static <R> R run(Engine engine, boolean replaying, Function<StoreDraft, R> body) {
        if (replaying) {
            engine.requireSession();
        } else {
            engine.requireOwner();
        }
        ThreadWork work = ThreadWork.enter();
        try {
            Transaction open = openIn(work);
            return open != null ? open.nested(engine, body) : new Transaction(work, replaying).outermost(engine, body);
        } finally {
            work.exit();
        }
    }

    private <R> R outermost(Engine engine, Function<StoreDraft, R> body) {
        work.requireNoLoop(engine);
        work.setTransaction(this);
        try {
            for (int attempts = 1; ; attempts++) {
                try {
                    R result = body.apply(join(engine));
                    Journal<?> behind = commit();
                    if (behind == null) {
                        return result;
                    }
                    drafts.clear();
                    int lost = attempts;
                    outside(() -> behind.catchUp(lost));
                } catch (GiveWay e) {
                    drafts.clear();
                    release();
                    e.wanted.lockForWrite();
                    held.add(e.wanted);
                }
            }
        } finally {
            work.setTransaction(null);
            release();
        }
    }

    private <R> R nested(Engine engine, Function<StoreDraft, R> body) {
        if (nesting >= DEEPEST_NESTING) {
            throw new IllegalStateException("Writes to store '" + engine.name() + "' nest " + nesting
                    + " deep. A plugin that writes in afterWrite must stop once the state is as it wants it.");
        }
        StoreDraft draft = join(engine);
        StoreDraft.Savepoint[] saved = new StoreDraft.Savepoint[drafts.size()];
        Arrays.setAll(saved, i -> drafts.get(i).savepoint());
        boolean done = false;
        nesting++;
        try {
            R result = body.apply(draft);
            done = true;
            return result;
        } finally {
            nesting--;
            if (!done) {
                drafts.subList(saved.length, drafts.size()).clear();
                for (int i = 0; i < saved.length; i++) {
                    drafts.get(i).rollBack(saved[i]);
                }
                work.invalidate();
            }
        }
    }

    private boolean labelled(UnaryOperator<WriteLabel> relabel, Runnable writes) {
        WriteLabel outer = label;
        label = relabel.apply(outer);
        try {
            writes.run();
            return true;
        } finally {
            label = outer;
        }
    }

    private StoreDraft join(Engine engine) {
        StoreDraft draft = draft(engine);
        if (draft != null) {
            return draft;
        }
        for (ThreadWork.OpenBatch outer : work.suspended()) {
            if (outer.uncommitted(engine) != null) {
                throw new IllegalStateException("Cannot write store '" + engine.name() + "' while another store or a"
                        + " hook starts inside a batch on it. Call use() before the batch.");
            }
        }
        WriteLock lock = engine.lock();
        if (!held.contains(lock)) {
            if (held.isEmpty() && replaying) {
                lock.lock();
            } else if (held.isEmpty()) {
                lock.lockForWrite();
            } else if (lock.lockUnlessDeadlocked()) {
                // Once more, so that the journal learns of the write.
                try {
                    lock.lockForWrite();
                } finally {
                    lock.unlock();
                }
            } else {
                throw new GiveWay(lock);
            }
            held.add(lock);
        }
        draft = new StoreDraft(this, engine, replaying && drafts.isEmpty());
        drafts.add(draft);
        work.invalidate();
        return draft;
    }

    /** Two journals cannot agree on one outcome, so the second store that has one is refused. */
    void requireOnlyJournal(StoreDraft writing) {
        for (StoreDraft other : drafts) {
            if (!other.equals(writing) && other.needsJournal()) {
                throw new IllegalStateException("One batch cannot write both '"
                        + other.engine.name() + "' and '"
                        + writing.engine.name() + "': each is kept in a backend of its own, and they cannot commit"
                        + " together. Write them in separate batches, or keep the two in one store.");
            }
        }
    }

    /** Returns the journal that someone else got to first, or null if the batch has committed. */
    private @Nullable Journal<?> commit() {
        for (int i = 0; i < drafts.size(); i++) {
            if (drafts.get(i).missedNews()) {
                return drafts.get(i).engine.journal();
            }
        }
        for (int i = 0; i < drafts.size(); i++) {
            StoreDraft draft = drafts.get(i);
            if (draft.needsJournal() && !requireNonNull(draft.engine.journal()).append(draft.toCommit())) {
                return draft.engine.journal();
            }
        }
        for (int i = 0; i < drafts.size(); i++) {
            drafts.get(i).publish(work);
        }
        return null;
    }

    private void release() {
        while (!held.isEmpty()) {
            held.removeLast().unlock();
        }
    }

    @Override
    public @Nullable Snapshot uncommitted(Publisher store) {
        StoreDraft draft = draft(store);
        return draft == null ? null : draft.snapshot();
    }

    private @Nullable StoreDraft draft(Publisher engine) {
        for (int i = 0; i < drafts.size(); i++) {
            if (drafts.get(i).engine.equals(engine)) {
                return drafts.get(i);
            }
        }
        return null;
    }

    public WriteLabel label() {
        return label;
    }
}
