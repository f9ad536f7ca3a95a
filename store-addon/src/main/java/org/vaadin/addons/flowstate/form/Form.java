package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.field.FieldDirectory;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.form.internal.submit.Conflicts;
import org.vaadin.addons.flowstate.form.internal.submit.DraftSync;
import org.vaadin.addons.flowstate.form.internal.submit.GivenObject;
import org.vaadin.addons.flowstate.form.internal.submit.LeaveGuard;
import org.vaadin.addons.flowstate.form.internal.submit.LeaveQuestion;
import org.vaadin.addons.flowstate.form.internal.submit.LiveSync;
import org.vaadin.addons.flowstate.form.internal.submit.Rejections;
import org.vaadin.addons.flowstate.form.internal.submit.Submission;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Accessors;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * A state with {@link Initial}, {@link Touched} and {@link Validation} on it, bound to fields. The value is a record or a
 * JavaBean, and is never mutated.
 *
 * <p>The form's {@link #state()} and live values may be used from any thread. Its other methods, like the components that
 * they work on, need the session's lock.
 */
public final class Form<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final State<T> state;
    private final BoundFields fields;
    private final @Nullable DraftSync<T> draft;
    private final Conflicts conflicts;
    private final GivenObject original;
    private final Submission<T> submission;
    private final Live<Boolean> valid;
    private final Live<Boolean> modified;

    private Form(T given, Rules<? super T> rules, List<Plugin<T>> more, @Nullable State<T> shared, boolean live) {
        State<T> drafted = live ? null : shared;
        T value = loaded(requireNonNull(given, "A form needs a value. Start from an empty record or a new bean."));
        List<Plugin<T>> plugins =
                new ArrayList<>(List.of(Initial.plugin(), Touched.plugin(), Validation.<T>plugin(rules)));
        plugins.addAll(more);
        plugins.add(FieldDirectory.plugin(shared));
        plugins.add(Rejections.plugin());
        state = State.of(value, Values.<Plugin<T>[]>cast(plugins.toArray(new Plugin<?>[0])));
        StoreInstance<T> store = Values.cast(state.store());
        fields = new BoundFields(store);
        fields.baseline.ignoreScale();
        if (shared == null) {
            fields.baseline.origins().markOwnValue();
        }
        conflicts = new Conflicts(store, fields, shared);
        original = new GivenObject(state, fields, conflicts, value);
        draft = drafted == null ? null : new DraftSync<>(store, fields, conflicts, drafted);
        submission = new Submission<>(state, fields, conflicts, original, draft);
        valid = Validation.of(state).valid();
        modified = Initial.of(state).modified();
    }

    private static <T> T loaded(T value) {
        return Lazy.load(value, () -> "the " + Lazy.classOf(value).getSimpleName() + " that the form was given");
    }

    /** A form over a value of its own, with any further plugins for its state. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public static <T> Form<T> of(T value, Rules<? super T> rules, Plugin<T>... plugins) {
        return new Form<>(value, rules, Arrays.asList(plugins), null, false);
    }

    /**
     * A form whose every edit, valid or not, is written to a link at once, and which follows that link while {@code owner}
     * is attached. Touches and errors stay this form's own, and only its own edits count as modified, so {@link #reset()} undoes only those. That and {@link #load} are edits that everyone sees. While the link has no value, as when its row was removed, the form has an error.
     */
    public static <T> Form<T> live(Component owner, State<T> link, Rules<? super T> rules) {
        Plugin<T> mirroring = store -> new LiveSync<>(store, link);
        Form<T> form = new Form<>(link.peek(), rules, List.of(mirroring), link, true);
        LiveSync<T> mirror = Values.cast(PluginData.find(form.state, LiveSync.class, "a mirror"));
        mirror.follow(owner, form.conflicts);
        return form;
    }

    /**
     * A form over a private copy of a link's value. A submit first takes in what others have changed meanwhile, then runs
     * its handler, and then writes just the modified paths to the link, in one batch. If someone else has changed one of
     * those to another value, nothing is written; see {@link #conflicts()}.
     */
    public static <T> Form<T> draft(State<T> link, Rules<? super T> rules) {
        return new Form<>(link.peek(), rules, List.of(), link, false);
    }

    /**
     * As {@link #draft(State, Rules)}, and while {@code owner} is attached it shows others' changes to the values that its
     * user has not edited.
     */
    public static <T> Form<T> draft(Component owner, State<T> link, Rules<? super T> rules) {
        Form<T> form = draft(link, rules);
        requireNonNull(form.draft).follow(owner, form.submitting());
        return form;
    }

    /** The root of the form's state, from which the links to bind are made. */
    public State<T> state() {
        return state;
    }

    /**
     * Binds a field both ways, and has it show the link's required indicator, its first error once it is touched, and
     * otherwise its first warning, as helper text. The binding rests while the field is detached.
     *
     * <p>Null shows as the field's empty value, and an emptied field writes null. It writes its empty value instead where
     * the baseline has that, where the model refuses null, and for false and an empty set, unless the baseline has null. Any
     * other empty value but text, such as a custom field's zero, is an ordinary value.
     *
     * <p>Input that the field, a plugin or the model refuses is an error on the field, and the model keeps its value. The
     * message of a constructor's or a setter's {@link IllegalArgumentException} is shown as it is.
     *
     * <p>If the model has no way to write the property, the field is made read-only, and a warning says why.
     *
     * @param link from {@link #state()}
     */
    public <V extends @Nullable Object> Registration bind(HasValue<?, @NonNull V> field, State<V> link) {
        return fields.bind(field, link, null, false);
    }

    /** As {@link #bind(HasValue, State)}, through a converter. Null and empty text are not given to the converter. */
    public <P extends @Nullable Object, V extends @Nullable Object> Registration bind(
            HasValue<?, P> field, State<V> link, Converter<P, V> converter) {
        return fields.bind(field, link, requireNonNull(converter, "converter"), false);
    }

    /**
     * Binds a field to a property of the form's value; short for {@code state().at(getter)}.
     *
     * @throws IllegalArgumentException if the model has no way to write the property, and the field is not read-only
     */
    public <V extends @Nullable Object> Registration bind(
            HasValue<?, @NonNull V> field, SerializableFunction<? super T, V> getter) {
        return fields.bind(field, state.at(getter), null, true);
    }

    /** As {@link #bind(HasValue, SerializableFunction)}, through a converter. */
    public <P extends @Nullable Object, V extends @Nullable Object> Registration bind(
            HasValue<?, P> field, SerializableFunction<? super T, V> getter, Converter<P, V> converter) {
        return fields.bind(field, state.at(getter), requireNonNull(converter, "converter"), true);
    }

    /** As {@link #bind(HasValue, SerializableFunction)}, and returns the field. */
    public <V extends @Nullable Object, F extends HasValue<?, @NonNull V>> F field(
            F field, SerializableFunction<? super T, V> getter) {
        return field(field, state.at(getter));
    }

    /** As {@link #field(HasValue, SerializableFunction)}, through a converter. */
    public <P extends @Nullable Object, V extends @Nullable Object, F extends HasValue<?, P>> F field(
            F field, SerializableFunction<? super T, V> getter, Converter<P, V> converter) {
        return field(field, state.at(getter), converter);
    }

    /**
     * As {@link #field(HasValue, SerializableFunction)}, for a property of a property. If the outer one is null, as JPA
     * leaves an embeddable whose columns are, the first edit creates it. An entity is never created that way.
     */
    public <O, V extends @Nullable Object, F extends HasValue<?, @NonNull V>> F field(
            F field, SerializableFunction<? super T, ? extends @Nullable O> outer, SerializableFunction<O, V> inner) {
        return field(field, nested(outer, inner));
    }

    /** As {@link #field(HasValue, SerializableFunction, SerializableFunction)}, through a converter. */
    public <O, P extends @Nullable Object, V extends @Nullable Object, F extends HasValue<?, P>> F field(
            F field,
            SerializableFunction<? super T, ? extends @Nullable O> outer,
            SerializableFunction<O, V> inner,
            Converter<P, V> converter) {
        return field(field, nested(outer, inner), converter);
    }

    /** As {@link #field(HasValue, SerializableFunction)}, for any link from {@link #state()}, such as one into a row. */
    public <V extends @Nullable Object, F extends HasValue<?, @NonNull V>> F field(F field, State<V> link) {
        fields.bind(field, link, null, true);
        return field;
    }

    /** As {@link #field(HasValue, State)}, through a converter. */
    public <P extends @Nullable Object, V extends @Nullable Object, F extends HasValue<?, P>> F field(
            F field, State<V> link, Converter<P, V> converter) {
        fields.bind(field, link, requireNonNull(converter, "converter"), true);
        return field;
    }

    private <O, V extends @Nullable Object> State<V> nested(
            SerializableFunction<? super T, ? extends @Nullable O> outer, SerializableFunction<O, V> inner) {
        State<O> parent = Values.cast(state.at(outer));
        O blank = Values.cast(Shape.of(Accessors.inspect(outer).output()).blankPart());
        return (blank == null ? parent : parent.orElse(blank)).at(inner);
    }

    /** Whether there is no error, shown or not. Warnings and pending checks do not count. */
    public Live<Boolean> valid() {
        return valid;
    }

    /** Whether the value differs from the baseline. */
    public Live<Boolean> modified() {
        return modified;
    }

    /** Whether a submit is waiting for async checks or for its handler. */
    public Live<Boolean> submitting() {
        return submission.status.select(status -> status == SubmitStatus.PENDING);
    }

    /** Whether a submit was tried, and how it went. */
    public Live<SubmitStatus> status() {
        return submission.status.readOnly();
    }

    /** What the last submit's handler threw, which is also logged; null again with the next submit, reset or load. */
    public Live<@Nullable Throwable> failure() {
        return submission.failure.<@Nullable Throwable>select(thrown -> thrown.isEmpty() ? null : thrown.getFirst());
    }

    /**
     * Shows all errors and focuses the first. If there are none, it waits for pending checks, without holding the session,
     * and then gives the value to the handler, in this UI. Unless that throws or {@linkplain Validation#reject rejects}
     * something, the value becomes the baseline and the form is untouched.
     *
     * <p>So that a double click saves once, this does nothing while another submit is under way, and for two seconds after
     * one has succeeded unless the form has since been edited, reset or loaded. A load by the handler, and
     * whatever the {@linkplain #onSubmitted listeners} do, does not count. It also does nothing while the form is read-only.
     */
    public void submit(SerializableConsumer<? super T> handler) {
        requireNonNull(handler, "handler");
        submission.submit((value, saving) -> {
            handler.accept(value);
            return null;
        });
    }

    /** As {@link #submit(SerializableConsumer)} with no handler, for a draft, which has only its link to write to. */
    public void submit() {
        submit(value -> {});
    }

    /**
     * As {@link #submit(SerializableConsumer)}, for a handler that starts its work and returns. The submit ends when the
     * stage completes, on any thread. Edits made until then are kept, and count as modified.
     */
    public void submitAsync(SerializableFunction<? super T, ? extends CompletionStage<?>> handler) {
        requireNonNull(handler, "handler");
        submission.submit(
                (value, saving) -> requireNonNull(handler.apply(value), "An async handler must return a stage"));
    }

    /**
     * {@linkplain #submit(SerializableConsumer) Submits} by writing the edits to the object that the form was given, handing
     * that to the function, and loading what comes back, with its new id and version. A record is handed over as its edited
     * copy. If the function throws, the object is put back as it was, the edits stay, and the form says why.
     *
     * <p>This knows nothing of what others have saved meanwhile. If there are others, use {@link #save(SerializableFunction,
     * SerializableFunction)}.
     *
     * @throws IllegalStateException for a live form or a draft, which write to their store
     */
    public void save(SerializableFunction<? super T, ? extends T> save) {
        save(null, save, false);
    }

    /**
     * As {@link #save(SerializableFunction)}, with the edits merged into the value as it is stored now, as {@link #writeTo}
     * does. After an optimistic lock failure it loads, merges and saves again, up to three times in all.
     *
     * @param reload is given the value that the form started from, and is not called while that has no id; empty means that
     *     someone has removed it
     */
    public void save(
            SerializableFunction<? super T, ? extends Optional<? extends T>> reload,
            SerializableFunction<? super T, ? extends T> save) {
        save(requireNonNull(reload, "reload"), save, false);
    }

    /**
     * As {@link #save(SerializableFunction)}, on a virtual thread that has the user's security context and holds no session.
     * Edits made until it ends are kept, and count as modified.
     */
    public void saveInBackground(SerializableFunction<? super T, ? extends T> save) {
        save(null, save, true);
    }

    /** As {@link #save(SerializableFunction, SerializableFunction)}, in the {@linkplain #saveInBackground(SerializableFunction) background}. */
    public void saveInBackground(
            SerializableFunction<? super T, ? extends Optional<? extends T>> reload,
            SerializableFunction<? super T, ? extends T> save) {
        save(requireNonNull(reload, "reload"), save, true);
    }

    private void save(
            @Nullable SerializableFunction<?, ?> reload, SerializableFunction<?, ?> save, boolean background) {
        requireNonNull(save, "save");
        if (!conflicts.origins().isOwnValue()) {
            throw new IllegalStateException(
                    "Cannot save form '" + state + "': it is over a store, and writes to that. Use submit.");
        }
        submission.submit((value, saving) -> saving.save(value, Values.cast(reload), Values.cast(save), background));
    }

    /** Calls the listener, in the UI and with the new baseline, after each submit that succeeds. */
    public Registration onSubmitted(SerializableConsumer<? super T> listener) {
        return Registration.addAndRemove(submission.listeners, requireNonNull(listener, "listener"));
    }

    /**
     * Goes back to the baseline, untouched, and drops input that was refused. A draft starts over from its link's present
     * value. A submit that waits for checks is abandoned. One whose handler is at work goes on, and its answer leaves the form alone.
     *
     * @throws IllegalStateException in the submit handler of a draft, which has yet to be written; use {@link #onSubmitted}
     */
    public void reset() {
        if (draft == null) {
            submission.forget();
            original.reset();
            fields.startOver();
        } else {
            load(draft.latest().orElse(Values.cast(Signal.untracked(fields.baseline::value))));
        }
    }

    /** As {@link #reset()}, to another value, which becomes the baseline. */
    public void load(T value) {
        requireNonNull(value, "A form needs a value. Load an empty record or a new bean.");
        if (draft != null && submission.isHandling()) {
            throw new IllegalStateException("Cannot reset or load draft '" + state
                    + "' in its submit handler: its edits have not been written yet. Do that in onSubmitted.");
        }
        T next = loaded(value);
        submission.forget();
        original.load(next);
        fields.startOver();
    }

    /** Makes all bound fields read-only, or gives them back their own setting. The state can still be written. */
    public void setReadOnly(boolean readOnly) {
        fields.readOnly.set(readOnly);
    }

    /** Sets when errors are first shown. */
    public void setErrorTiming(ErrorTiming timing) {
        fields.timing.set(requireNonNull(timing, "timing"));
    }

    /** Groups some links, as a tab or a wizard's step does. */
    public Section section(State<?>... links) {
        List<Path> parts = new ArrayList<>();
        for (State<?> link : links) {
            fields.requireOwn(link);
            parts.add(link.path());
        }
        return new Section(fields, List.copyOf(parts));
    }

    /**
     * Creates a list of the errors that are shown by now, each leading to its field, with those that have no field and a
     * note of a failed submit. It is hidden while there is nothing to tell, and has the class {@code flowstate-summary}.
     */
    public Component summary() {
        return new Summary(this, fields);
    }

    /**
     * While the owner is attached and the form has unsaved edits, asks the user before navigating away, closing the page, or
     * dismissing the {@code Dialog} that the owner is in. Several forms on a page ask once. A dialog that has a close action
     * listener of its own is left to that, which can call {@link #confirmDiscard}.
     */
    public Registration confirmLeaving(Component owner) {
        return new LeaveGuard(owner, submission);
    }

    /**
     * Runs an action that would lose the form's edits, such as loading another row. If there are any, it asks the user first.
     *
     * @param stay runs instead if the user keeps them
     */
    public void confirmDiscard(SerializableRunnable proceed, SerializableRunnable stay) {
        requireNonNull(proceed, "proceed");
        requireNonNull(stay, "stay");
        if (submission.hasEditsToLose()) {
            LeaveQuestion.ask(() -> submission.discardFor(proceed), stay);
        } else {
            proceed.run();
        }
    }

    /**
     * The parts that someone else had changed too, as the last submit, save or {@link #writeTo} found. Each keeps this user's value, has
     * the other's as its baseline, and has an error until it is edited or reset, or {@link #keepMine()} or {@link #takeTheirs()} is called.
     */
    public Live<List<Path>> conflicts() {
        return Live.computed(conflicts::paths);
    }

    /** Settles all {@link #conflicts()} for this user's values, which the next submit then writes. */
    public void keepMine() {
        conflicts.keepMine();
    }

    /** Settles all {@link #conflicts()} for the other's values. This user's other edits stay. */
    public void takeTheirs() {
        conflicts.takeTheirs();
    }

    /**
     * Writes the edits to a JavaBean, valid or not, so it is best called from a submit handler. The bean is the one that the
     * form was given, or the same entity loaded anew. Only what is modified is written, through setters and to the bean's
     * own children, which are matched by id; all else stays as the bean has it. A bean that took another's place is set as
     * a reference, and collections are refilled in place. If the submit then fails, the bean is put back as it was.
     *
     * @return the bean
     * @throws IllegalStateException if the bean has another change to something that was edited. Nothing is written, and
     *     the form lists it in {@link #conflicts()}. Let it end the handler: the submit expects that.
     *     Also if the form is over a store, and the write would change a bean in that store's value.
     * @throws IllegalArgumentException if it is not a JavaBean of the form's class
     */
    public T writeTo(T bean) {
        T edited = state.peek();
        if (!Shape.isBean(bean) || !Lazy.classOf(edited).isInstance(loaded(bean))) {
            throw new IllegalArgumentException("Cannot write form '" + state + "' to a "
                    + bean.getClass().getSimpleName() + ": that takes a JavaBean of the form's class. For a record, use"
                    + " the value that the submit handler is given.");
        }
        SignalUse.untracked(() -> submission.writeTo(edited, bean));
        return bean;
    }
}
