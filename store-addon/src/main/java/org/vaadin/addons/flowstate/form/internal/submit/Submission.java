package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableBiFunction;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.bind.internal.field.PageFields;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.SubmitStatus;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.Findings;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Takes a form through its submits, one at a time. Apart from an async handler's answer, all runs in the form's UI. */
public final class Submission<T> implements Serializable {

    public interface Handler<T> extends SerializableBiFunction<T, SubmitWrites, @Nullable CompletionStage<?>> {}

    private record Answer(@Nullable Throwable failure, List<Rejections.Rejection> rejections) implements Serializable {}

    public final State<SubmitStatus> status = State.of(SubmitStatus.UNTRIED);
    // In a list, since the store would take an exception for a bean.
    public final State<List<Throwable>> failure = State.of(List.of());
    public final List<SerializableConsumer<? super T>> listeners = new ArrayList<>(0);

    /** Whether the form is modified, or has input that was refused. */
    final Live<Boolean> unsaved;

    private final State<T> state;
    private final BoundFields fields;
    private final Conflicts conflicts;
    private final GivenObject original;
    private final @Nullable DraftSync<T> draft;
    private final Rejections rejections;
    private final DoubleClick doubleClick = new DoubleClick();
    // What was saved after the form had moved on, and has yet to be announced.
    private final List<T> late = new ArrayList<>(0);
    private volatile @Nullable Attempt attempt;
    private boolean discarding;

    public Submission(
            State<T> state,
            BoundFields fields,
            Conflicts conflicts,
            GivenObject original,
            @Nullable DraftSync<T> draft) {
        this.conflicts = conflicts;
        this.original = original;
        this.state = state;
        this.fields = fields;
        this.draft = draft;
        Live<Boolean> modified = Initial.of(state).modified();
        Findings findings = fields.runner.findings;
        unsaved = Live.computed(() -> modified.get() || findings.hasRefusedInput());
        rejections = state.store().extension(Rejections.class).orElseThrow();
    }

    public void submit(Handler<T> handler) {
        PageFields.writeEdits(state);
        // Input that was refused is an edit too, although it has left the value alone.
        if (attempt != null
                || fields.readOnly.peek()
                || (doubleClick.repeats(state.peek()) && !fields.hasRefusedInput())) {
            return;
        }
        Attempt started = new Attempt(handler);
        attempt = started;
        failure.set(List.of());
        started.guarded(started::begin);
    }

    /** See {@link Form#writeTo}. */
    public void writeTo(T value, T bean) {
        Attempt current = attempt;
        SubmitWrites writes = current == null ? new SubmitWrites(original, fields, conflicts) : current.saving;
        writes.writeTo(value, bean);
        if (current == null) {
            writes.release(false);
        }
    }

    private void log(Throwable thrown) {
        if (SaveFailures.isStale(thrown)) {
            LoggerFactory.getLogger(Form.class).info("A submit of form '{}' lost to another user's", state);
        } else if (!SubmitWrites.isConflict(thrown)) {
            LoggerFactory.getLogger(Form.class).error("A submit of form '{}' failed", state, thrown);
        }
    }

    /** Whether the handler is running on this thread, and may be navigating away. */
    public boolean isHandling() {
        return attempt != null && attempt.handling;
    }

    public boolean hasEditsToLose() {
        return unsaved.peek() && !isHandling() && !discarding;
    }

    /** Runs what the user has agreed to lose the edits to, which may be to navigate away. */
    public void discardFor(Runnable action) {
        discarding = true;
        try {
            action.run();
        } finally {
            discarding = false;
        }
    }

    /** The form is about to hold something else, which the submit under way has nothing to say about. */
    public void forget() {
        if (attempt != null) {
            attempt.leaveBehind();
        }
        status.set(SubmitStatus.UNTRIED);
        doubleClick.saved(null);
        failure.set(List.of());
    }

    private boolean isValid() {
        return Signal.untracked(() -> fields.runner.findings.invalid(Path.root()) == 0);
    }

    private boolean showErrors() {
        return fields.showErrors(List.of(Path.root()));
    }

    private void tellListeners(T result) {
        List.copyOf(listeners).forEach(listener -> listener.accept(result));
    }

    private void tellLate() {
        while (!late.isEmpty()) {
            tellListeners(late.removeFirst());
        }
    }

    private final class Attempt implements UiWait.Waiter {
        private final Handler<T> handler;
        private final SubmitWrites saving = new SubmitWrites(original, fields, conflicts);
        private final Live<Boolean> pending = Validation.of(state).pending();
        private final List<Registration> waits = new ArrayList<>(2);
        private @Nullable State<@Nullable Answer> answer;
        private @Nullable T value;
        private boolean checking;
        private boolean handling;
        private boolean succeeded;
        // Guarded by this, since the answer comes on any thread.
        private boolean awaited;
        private boolean leftBehind;
        private boolean rejected;
        private boolean finished;

        Attempt(Handler<T> handler) {
            this.handler = handler;
        }

        void begin() {
            fields.retryInput();
            fields.runner.withdrawRejections(Path.root());
            fields.runner.slow.hurry(Path.root());
            if (draft != null) {
                draft.pull();
            } else if (conflicts.origins().isOwnValue()) {
                conflicts.reportRemoval(false);
            }
            if (!showErrors()) {
                end(SubmitStatus.REFUSED);
                return;
            }
            status.set(SubmitStatus.PENDING);
            proceed();
        }

        @Override
        public void accept(@Nullable Object signalled) {
            if (!(signalled instanceof Answer given)) {
                guarded(this::proceed);
            } else if (!finished) {
                finished = true;
                if (attempt == this) {
                    given.rejections.forEach(each -> fields.runner.reject(each.path(), each.message()));
                    guarded(() -> finish(given.failure));
                } else {
                    finishLate(given);
                }
            }
        }

        @Override
        public void closed() {
            end(SubmitStatus.UNTRIED);
        }

        void leaveBehind() {
            attempt = null;
            rejected = wasRejected();
            synchronized (this) {
                leftBehind = awaited;
                if (awaited) {
                    rejections.leaveBehind();
                }
            }
            if (answer == null) {
                waits.forEach(Registration::remove);
            }
        }

        private void finishLate(Answer given) {
            waits.forEach(Registration::remove);
            if (given.failure != null || rejected || !given.rejections.isEmpty()) {
                saving.undo();
                SubmitWrites.notify(Stream.concat(
                                Stream.of(Text.Own.EARLIER_FAILED.read()),
                                given.rejections.stream().map(Rejections.Rejection::message))
                        .collect(Collectors.joining(" ")));
                return;
            }
            late.add(Values.cast(saving.release(true).orElse(value)));
            // A listener may close the form or load into it, so it waits while there are new edits to lose.
            if (!unsaved.peek()) {
                tellLate();
            }
        }

        private void proceed() {
            if (attempt != this || value != null) {
                return;
            }
            // One look at all three, since an answer or another thread's write may come at any time.
            state.batch(() -> {
                checking = pending.peek();
                value = checking || !isValid() ? null : state.peek();
            });
            T submitted = value;
            if (submitted != null) {
                handle(submitted);
            } else if (!checking) {
                showErrors();
                end(SubmitStatus.REFUSED);
            } else if (waits.isEmpty()) {
                waits.add(new UiWait(pending, this));
                proceed();
            }
        }

        private void handle(T submitted) {
            CompletionStage<?> stage;
            handling = true;
            rejections.handler = Thread.currentThread();
            try {
                stage = handler.apply(submitted, saving);
            } finally {
                handling = false;
                rejections.handler = null;
            }
            if (stage == null && attempt != this) {
                // The handler has saved, and then loaded the stored or the next record, which is the baseline now.
                saving.release(true);
                announce(submitted);
            } else if (stage == null) {
                finish(null);
            } else {
                awaitAnswer(stage);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // Its outcome goes into the answer.
        private void awaitAnswer(CompletionStage<?> stage) {
            State<@Nullable Answer> box = State.<@Nullable Answer>of(null);
            answer = box;
            waits.add(new UiWait(box, this));
            synchronized (this) {
                awaited = true;
            }
            if (attempt == null) { // The handler has loaded the next record.
                leaveBehind();
            }
            stage.whenComplete((result, thrown) -> {
                Throwable cause =
                        thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
                // Here, since the form may have moved on and the tab may be closed, and a failed save must leave a
                // trace.
                if (cause != null) {
                    log(cause);
                }
                box.set(new Answer(cause, answered()));
            });
        }

        private synchronized List<Rejections.Rejection> answered() {
            awaited = false;
            return rejections.answered(leftBehind);
        }

        private void finish(@Nullable Throwable thrown) {
            if (thrown != null) {
                fail(thrown);
                return;
            }
            T submitted = requireNonNull(value);
            if (wasRejected() || (draft != null && !draft.push(submitted))) {
                saving.undo();
                showErrors();
                end(SubmitStatus.REFUSED);
                return;
            }
            Object result = draft == null ? saving.succeeded(submitted) : Signal.untracked(fields.baseline::value);
            fields.touches.clear(Path.root());
            announce(Values.cast(result));
        }

        private void announce(T result) {
            succeeded = true;
            boolean editedMeanwhile = Initial.of(state).modified().peek();
            doubleClick.saved(editedMeanwhile ? null : state.peek());
            waits.forEach(Registration::remove);
            attempt = attempt == this ? null : attempt;
            status.set(SubmitStatus.DONE);
            try {
                tellLate();
                tellListeners(result);
            } finally {
                // A listener may have set up the next record, which the second click was not meant for.
                doubleClick.saved(editedMeanwhile ? null : state.peek());
            }
        }

        private boolean wasRejected() {
            return Signal.untracked(() -> fields.runner.findings.below(Path.root()).stream()
                    .flatMap(entry -> entry.getValue().stream())
                    .anyMatch(finding ->
                            finding.source().equals(Finding.Source.SERVER) || Conflicts.isConflict(finding)));
        }

        void guarded(Runnable step) {
            try {
                step.run();
            } catch (Exception e) {
                if (succeeded) {
                    // A listener threw, which is no failure of the submit.
                    throw e;
                }
                if (!isRefusalOfDraft(e)) {
                    log(e);
                }
                fail(e);
            } catch (Error e) {
                end(SubmitStatus.FAILED);
                throw e;
            }
        }

        private boolean isRefusalOfDraft(Throwable thrown) {
            return thrown instanceof RefusedWriteException && draft != null && attempt == this;
        }

        private void fail(Throwable thrown) {
            if (isRefusalOfDraft(thrown)) {
                requireNonNull(draft).reject((RefusedWriteException) thrown);
                showErrors();
            } else if (attempt == this) {
                saving.undo();
                if (!SubmitWrites.isConflict(thrown)) {
                    failure.set(List.of(thrown));
                }
                saving.show(thrown, state.peek());
                if (!isValid()) {
                    showErrors();
                }
            }
            end(failure.peek().isEmpty() ? SubmitStatus.REFUSED : SubmitStatus.FAILED);
        }

        void end(SubmitStatus outcome) {
            if (attempt == this) {
                attempt = null;
                waits.forEach(Registration::remove);
                status.set(outcome);
            }
        }

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            in.registerValidation(
                    () -> {
                        if (answer != null && answer.peek() == null) {
                            answer.set(new Answer(
                                    new CancellationException(
                                            "The session was serialized during a submit, whose outcome is unknown."),
                                    List.of()));
                        }
                    },
                    -1);
        }
    }
}
