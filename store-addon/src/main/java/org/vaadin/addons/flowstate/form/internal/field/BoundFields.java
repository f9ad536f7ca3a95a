package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.bind.internal.field.FieldSync;
import org.vaadin.addons.flowstate.bind.internal.field.PageFields;
import org.vaadin.addons.flowstate.form.ErrorTiming;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.internal.marks.Baseline;
import org.vaadin.addons.flowstate.form.internal.marks.Touches;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.RuleRunner;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What the fields of one form share: its plugins, when a finding is shown, and which field gets the focus. */
public final class BoundFields implements Serializable {
    public final Baseline baseline;
    public final Touches touches;
    public final RuleRunner runner;
    // Apart from the model's store, where every field would have to watch the root for it.
    public final State<Boolean> readOnly = State.of(false);
    public final State<ErrorTiming> timing = State.of(ErrorTiming.ON_TOUCH);

    public final StoreInstance<?> store;
    private final FieldDirectory directory;
    // Only the attached fields that have an error, so that the form holds on to no row that has left the screen.
    private final List<FieldBinding<?, ?>> failing = new ArrayList<>();
    private final List<FieldBinding<?, ?>> refused = new ArrayList<>();
    private final List<Revealer> revealing = new ArrayList<>();
    private int bound;

    /** The errors in a row that a Grid has yet to build, whose first field is to get the focus. */
    List<Path> awaited = List.of();

    final ParkedInputs parked = new ParkedInputs(this);

    /** How many are on a page. */
    public int summaries;

    /** Whether the form is a draft that shows the changes of others. */
    public boolean following;

    public BoundFields(StoreInstance<?> store) {
        this.store = store;
        baseline = store.extension(Baseline.class).orElseThrow();
        touches = store.extension(Touches.class).orElseThrow();
        runner = store.extension(RuleRunner.class).orElseThrow();
        directory = store.extension(FieldDirectory.class).orElseThrow();
    }

    /** Starts a binding. A property that cannot be written is refused if {@code strict}, and otherwise only shown. */
    public <P extends @Nullable Object, V extends @Nullable Object> Registration bind(
            HasValue<?, P> field, State<V> link, @Nullable Converter<P, V> converter, boolean strict) {
        requireOwn(link);
        // First, since that names the remedy for a link into something that is not loaded.
        link.peek();
        FieldSync.unbind(field);
        String why = field.isReadOnly() ? null : whyUnwritable(link);
        if (why != null && strict) {
            throw new IllegalArgumentException(why + " To only show it, make the field read-only before binding it.");
        }
        if (why != null) {
            // A program may make the field read-only just after this call.
            LoggerFactory.getLogger(Form.class).warn("{} Its field is now read-only.", why);
            field.setReadOnly(true);
        }
        FieldBinding<P, V> binding = new FieldBinding<>(this, field, link, converter);
        binding.start();
        binding.registrations.add(directory.add(field, link.path()));
        return binding;
    }

    Finding.Source newSource() {
        return new Finding.Source(Finding.Source.INPUT, bound++);
    }

    public void requireOwn(State<?> link) {
        if (link.store() != store) {
            throw new IllegalArgumentException(
                    "The link to " + link + " is not part of this form. Take it from form.state().");
        }
    }

    /** Tracks. */
    boolean isShown(Path path, Finding finding) {
        PathPattern other = finding.other();
        boolean input = finding.source().rule() == Finding.Source.INPUT;
        return (!finding.source().isRule() && !input)
                || isDue(path, input)
                || (other != null && isDue(other.from(path), false));
    }

    private boolean isDue(Path path, boolean input) {
        return timing.get() == ErrorTiming.ON_TOUCH ? input || touches.isTouched(path) : touches.isDue(path);
    }

    /** Notes what a user has done in a field. */
    void note(Path path, ErrorTiming event) {
        if (timing.peek() == event) {
            touches.markDue(path);
        }
    }

    /** The first error of each part at and below a path, if the user is to see it by now. Tracks. */
    public SequencedMap<Path, Finding> shownErrors(Path path) {
        SequencedMap<Path, Finding> shown = new LinkedHashMap<>();
        for (var entry : runner.findings.below(path)) {
            entry.getValue().stream()
                    .filter(finding -> finding.isError() && isShown(entry.getKey(), finding))
                    .findFirst()
                    .ifPresent(finding -> shown.put(entry.getKey(), finding));
        }
        return shown;
    }

    /** Returns the binding's place in the list, for {@link #delist}. */
    int enlist(FieldBinding<?, ?> binding) {
        failing.add(binding);
        return failing.size() - 1;
    }

    void delist(int place) {
        FieldBinding<?, ?> last = failing.removeLast();
        if (place < failing.size()) {
            failing.set(place, last);
            last.listedAt = place;
        }
    }

    void setRefused(FieldBinding<?, ?> binding, boolean now) {
        if (now) {
            refused.add(binding);
        } else {
            refused.remove(binding);
        }
    }

    public boolean hasRefusedInput() {
        return !refused.isEmpty();
    }

    /** Brings some parts of the form on the page. Not a record, which cannot be deserialized in a cycle of references. */
    private final class Revealer implements Serializable {
        final List<Path> parts;
        final SerializableRunnable action;

        Revealer(List<Path> parts, SerializableRunnable action) {
            this.parts = parts;
            this.action = action;
        }

        boolean holds(Path error) {
            return parts.stream().flatMap(part -> store.pathOf(part).stream()).anyMatch(error::startsWith);
        }
    }

    public Registration onReveal(List<Path> parts, SerializableRunnable action) {
        return Registration.addAndRemove(revealing, new Revealer(parts, action));
    }

    boolean canReveal(Path path) {
        return revealing.stream().anyMatch(section -> section.holds(path));
    }

    private void reveal(Path path) {
        List.copyOf(revealing).stream().filter(section -> section.holds(path)).forEach(section -> section.action.run());
    }

    /** A value may have become acceptable, since a field's limits and a constructor's verdict depend on other values. */
    public void retryInput() {
        PageFields.settleCurrent();
        List.copyOf(refused).forEach(FieldBinding::retry);
    }

    /** After a reset or a load, drops the input that the model never heard of. */
    public void startOver() {
        bindings(directory.bound()).forEach(FieldBinding::startOver);
        // Only a field that holds the value tells when a listener's new options take it away.
        restingChoices().forEach(FieldBinding::catchUp);
    }

    List<FieldBinding<?, ?>> restingChoices() {
        List<BoundField> choices = directory.soleChoices();
        return choices.isEmpty()
                ? List.of()
                : bindings(choices)
                        .filter(binding -> !((Component) binding.field).isAttached())
                        .toList();
    }

    private static Stream<FieldBinding<?, ?>> bindings(List<BoundField> bound) {
        return bound.stream().mapMulti((each, found) -> {
            FieldSync<?> sync = each.field instanceof Component field ? FieldSync.of(field) : null;
            if (sync != null && sync.editor() instanceof FieldBinding<?, ?> binding) {
                found.accept(binding);
            }
        });
    }

    /** Shows the errors of these parts, takes the user to the first, and returns whether there were none. */
    public boolean showErrors(List<Path> parts) {
        // Only by bringing a section back is it known whether the field that refused input is still in it.
        parked.below(parts).forEach(path -> {
            if (!hasRefusedInput()) {
                reveal(path);
            }
        });
        store.state().batch(() -> parts.forEach(touches::markAll));
        List<Path> errors = Signal.untracked(() -> parts.stream()
                .flatMap(part -> shownErrors(part).keySet().stream())
                .toList());
        focusFirst(errors);
        return errors.isEmpty();
    }

    /** Takes the user to whichever of these comes first on the page. */
    public void focusFirst(List<Path> paths) {
        awaited = List.of();
        revealing.stream()
                .flatMap(section -> paths.stream().filter(section::holds))
                .findFirst()
                .ifPresent(this::reveal);
        if (!paths.isEmpty()) {
            new ErrorFocus(this, paths).goToFirst();
        }
    }

    /** A field that has an error has come on the page. */
    void arrived(FieldBinding<?, ?> binding) {
        if (binding.field instanceof Component field
                && awaited.stream().anyMatch(path -> leadsTo(binding.link.path(), path))) {
            awaited = List.of();
            ErrorFocus.focusCell(field);
        }
    }

    /** The fields that are bound to these paths. */
    List<Component> fieldsAt(List<Path> paths) {
        Set<Path> wanted = Set.copyOf(paths);
        List<Component> found = new ArrayList<>();
        for (BoundField bound : directory.bound()) {
            if (bound.field instanceof Component field
                    && store.pathOf(bound.path).filter(wanted::contains).isPresent()) {
                found.add(field);
            }
        }
        return found;
    }

    /** What the baseline has at a path, in the words of its field. */
    public Optional<String> baselineOf(Path path) {
        Object value = Signal.untracked(() -> baseline.valueAt(path));
        return value == null
                ? Optional.empty()
                : failingAt(path)
                        .flatMap(binding -> binding.conversion.describe(value).stream())
                        .findFirst();
    }

    private Stream<FieldBinding<?, ?>> failingAt(Path path) {
        return failing.stream().filter(binding -> leadsTo(binding.link.path(), path));
    }

    private boolean leadsTo(Path bound, Path path) {
        return path.equals(store.pathOf(bound).orElse(null));
    }

    /** Null if edits through the link can be written, and otherwise the part that stands in the way, and the remedy. */
    private @Nullable String whyUnwritable(State<?> link) {
        Object owner = store.state().peek();
        for (int size = 1; size <= link.path().size() && owner != null && Lazy.isLoaded(owner); size++) {
            Path part = Paths.prefix(link.path(), size);
            Shape shape = Shape.of(Lazy.classOf(owner));
            Member member = part.last() instanceof Path.Property(String name) ? shape.member(name) : null;
            String why = member == null ? null : shape.whyUnwritable(Lazy.behind(owner), member);
            if (why != null) {
                return "Cannot edit " + store.state().at(part) + ": " + why;
            }
            owner = size == link.path().size()
                    ? null
                    : Values.orNull(Values.child(owner, part.last(), Paths.keying(part)));
        }
        return null;
    }

    public Optional<String> labelOf(Path path) {
        // A field in a tab that was never opened is not on the page.
        Stream<String> hidden = Stream.of(directory)
                .flatMap(all -> all.bound().stream())
                .filter(bound -> leadsTo(bound.path, path))
                .map(bound -> FieldTraits.label(bound.field));
        return Stream.concat(failingAt(path).map(binding -> FieldTraits.label(binding.field)), hidden)
                .filter(label -> !label.isBlank())
                .findFirst();
    }
}
