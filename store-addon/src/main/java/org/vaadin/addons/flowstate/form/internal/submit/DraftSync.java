package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.model.ChangeReplay;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** A private copy of a link of another store, which takes in other people's changes only when it is submitted. */
public final class DraftSync<T> implements SerializableConsumer<@Nullable Object> {
    private final StoreInstance<T> own;
    private final BoundFields fields;
    private final Conflicts conflicts;
    private final State<T> shared;

    public DraftSync(StoreInstance<T> own, BoundFields fields, Conflicts conflicts, State<T> shared) {
        this.own = own;
        this.fields = fields;
        this.conflicts = conflicts;
        this.shared = shared;
    }

    /** The other store's value, unless it is gone. */
    public Optional<T> latest() {
        return shared.exists().peek() ? Optional.ofNullable(shared.peek()) : Optional.empty();
    }

    /** Takes in the other store's value, unless the user has yet to answer errors that this could wipe out. */
    void pull() {
        if (!conflicts.areOpen() && !fields.hasRefusedInput()) {
            conflicts.write(this::takeIn);
        }
    }

    /** It pauses during a submit, which merges by itself, and while there is refused input that a new value would replace. */
    public void follow(Component owner, Live<Boolean> submitting) {
        fields.following = true;
        Live.<@Nullable Object>computed(() -> submitting.get()
                                || fields.runner.findings.hasRefusedInput()
                                || !shared.exists().get()
                        ? null
                        : shared.get())
                .subscribe(owner, this);
    }

    @Override
    public void accept(@Nullable Object signalled) {
        if (signalled != null) {
            latest().ifPresent(conflicts::follow);
        }
    }

    private boolean takeIn() {
        T theirs = latest().orElse(null);
        conflicts.reportRemoval(theirs == null);
        return theirs != null
                && conflicts.takeIn(
                        requireNonNull(fields.baseline.value()), own.state().peek(), theirs);
    }

    /** Writes what was modified in the submitted value to the other store, all or nothing; false for a conflict. */
    boolean push(T submitted) {
        AtomicBoolean clean = new AtomicBoolean();
        shared.batch(() -> conflicts.write(() -> {
            // What was typed while an async handler ran has not been checked, and is put aside meanwhile.
            T typed = own.state().peek();
            own.state().set(submitted);
            clean.set(takeIn());
            if (clean.get()) {
                ChangeReplay.applyAsOwn(
                        fields.baseline.changes(Path.root(), own.state().peek()), shared);
                // As the store has it, amendments included.
                own.state().set(shared.peek());
                fields.baseline.moveTo(own.state().peek());
            }
            if (typed != submitted) {
                conflicts.keepingOpen(() -> conflicts.showWithEdits(own.state().peek(), submitted, typed, false));
            }
        }));
        return clean.get();
    }

    /** Puts a refusal by the other store on the part of the form that it is about. */
    void reject(RefusedWriteException refusal) {
        Path base = shared.store().pathOf(shared.path()).orElse(shared.path());
        Path path = refusal.path().startsWith(base) ? refusal.path().skip(base.size()) : Path.root();
        fields.runner.reject(own.pathOf(path).orElse(Path.root()), refusal.reason());
    }
}
