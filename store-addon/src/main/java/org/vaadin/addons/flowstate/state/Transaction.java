package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The outermost batch of a thread, with a draft for each store that it writes. A single write is one too. */
final class Transaction {
    private static final int DEEPEST_NESTING = 200;

    private final Frame frame;
    private final List<Draft> drafts = new ArrayList<>(1);
    private final List<WriteLock> held = new ArrayList<>(1);
    private final boolean replaying;
    private Label label = Label.PLAIN;
    private int nesting;

    /** Unwinds a batch that has to give way. An Error, so that a catch in the batch's body lets it through. */
    private static final class GiveWay extends Error {
        private static final long serialVersionUID = 1L;

        final transient WriteLock wanted;

        GiveWay(WriteLock wanted) {
            super("This batch gives way to another and runs again; do not catch this.", null, false, false);
            this.wanted = wanted;
        }
    }

    private Transaction(Frame frame, boolean replaying) {
        this.frame = frame;
        this.replaying = replaying;
    }

    static <R> R run(Engine engine, Function<Draft, R> body) {
        return run(engine, false, body);
    }

    static void batch(Engine engine, UnaryOperator<Label> relabel, Runnable writes) {
        run(engine, draft -> draft.transaction().labelled(relabel, writes));
    }

    static void replay(Engine engine, String origin, Runnable writes) {
        Frame frame = Frame.current();
        Transaction outer = frame == null ? null : frame.transaction();
        if (outer != null && outer.draft(engine) != null) {
            throw new IllegalStateException("Cannot replay changes to store '" + engine.name()
                    + "' inside a batch that writes it. Replay from Journal.catchUp, or outside the batch.");
        }
        outside(() -> run(engine, true, draft -> draft.transaction().labelled(l -> l.withOrigin(origin), writes)));
    }

    /** Whether this thread is repeating changes from elsewhere. */
    static boolean isReplaying() {
        Frame frame = Frame.current();
        Transaction open = frame == null ? null : frame.transaction();
        return open != null && open.replaying;
    }

    /** Runs code whose writes commit by themselves, whatever becomes of the batch around it. */
    static void outside(Runnable code) {
        Frame frame = Frame.current();
        Transaction outer = frame == null ? null : frame.transaction();
        if (frame == null || outer == null) {
            code.run();
            return;
        }
        frame.setTransaction(null);
        frame.suspended().add(outer);
        try {
            code.run();
        } finally {
            frame.suspended().removeLast();
            frame.setTransaction(outer);
        }
    }

    private static <R> R run(Engine engine, boolean replaying, Function<Draft, R> body) {
        if (replaying) {
            engine.requireSession();
        } else {
            engine.requireOwner();
        }
        Frame frame = Frame.enter();
        try {
            Transaction open = frame.transaction();
            return open != null ? open.nested(engine, body) : new Transaction(frame, replaying).outermost(engine, body);
        } finally {
            frame.exit();
        }
    }

    private <R> R outermost(Engine engine, Function<Draft, R> body) {
        frame.requireNoLoop(engine);
        frame.setTransaction(this);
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
                    e.wanted.lock();
                    held.add(e.wanted);
                }
            }
        } finally {
            frame.setTransaction(null);
            release();
        }
    }

    private <R> R nested(Engine engine, Function<Draft, R> body) {
        if (nesting >= DEEPEST_NESTING) {
            throw new IllegalStateException("Writes to store '" + engine.name() + "' nest " + nesting
                    + " deep. A plugin that writes in afterWrite must stop once the state is as it wants it.");
        }
        Draft draft = join(engine);
        Draft.Savepoint[] saved = new Draft.Savepoint[drafts.size()];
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
                frame.invalidate();
            }
        }
    }

    private boolean labelled(UnaryOperator<Label> relabel, Runnable writes) {
        Label outer = label;
        label = relabel.apply(outer);
        try {
            writes.run();
            return true;
        } finally {
            label = outer;
        }
    }

    private Draft join(Engine engine) {
        Draft draft = draft(engine);
        if (draft != null) {
            return draft;
        }
        for (Transaction outer : frame.suspended()) {
            if (outer.draft(engine) != null) {
                throw new IllegalStateException("Cannot write store '" + engine.name() + "' while another store or a"
                        + " hook starts inside a batch on it. Call use() before the batch.");
            }
        }
        WriteLock lock = engine.lock();
        if (!held.contains(lock)) {
            if (held.isEmpty()) {
                lock.lock();
            } else if (!lock.lockUnlessDeadlocked()) {
                throw new GiveWay(lock);
            }
            held.add(lock);
        }
        draft = new Draft(this, engine, replaying && drafts.isEmpty());
        drafts.add(draft);
        frame.invalidate();
        return draft;
    }

    /** Two journals cannot agree on one outcome, so the second store that has one is refused. */
    void requireOnlyJournal(Draft writing) {
        for (Draft other : drafts) {
            if (!other.equals(writing) && other.needsJournal()) {
                throw new IllegalStateException("One batch cannot write both '"
                        + other.engine().name() + "' and '"
                        + writing.engine().name() + "': each is kept in a backend of its own, and they cannot commit"
                        + " together. Write them in separate batches, or keep the two in one store.");
            }
        }
    }

    /** Returns the journal that someone else got to first, or null if the batch has committed. */
    private @Nullable Journal<?> commit() {
        for (int i = 0; i < drafts.size(); i++) {
            if (drafts.get(i).missedNews()) {
                return drafts.get(i).engine().journal();
            }
        }
        for (int i = 0; i < drafts.size(); i++) {
            Draft draft = drafts.get(i);
            if (draft.needsJournal()
                    && !requireNonNull(draft.engine().journal()).append(draft.toCommit())) {
                return draft.engine().journal();
            }
        }
        for (int i = 0; i < drafts.size(); i++) {
            drafts.get(i).publish(frame);
        }
        return null;
    }

    private void release() {
        while (!held.isEmpty()) {
            held.removeLast().unlock();
        }
    }

    @Nullable
    Draft draft(Engine engine) {
        for (int i = 0; i < drafts.size(); i++) {
            if (drafts.get(i).engine().equals(engine)) {
                return drafts.get(i);
            }
        }
        return null;
    }

    Label label() {
        return label;
    }

    Frame frame() {
        return frame;
    }
}
