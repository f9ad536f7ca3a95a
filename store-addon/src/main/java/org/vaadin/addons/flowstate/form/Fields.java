package org.vaadin.addons.flowstate.form;

import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What the fields of one form share: its plugins, when a finding is shown, and which field gets the focus. */
final class Fields implements Serializable {
    private static final long serialVersionUID = 1L;

    final Baseline baseline;
    final Touches touches;
    final Inspector inspector;
    // Apart from the model's store, where every field would have to watch the root for it.
    final State<Boolean> readOnly = State.of(false);

    private final StoreInstance<?> store;
    // Only the attached fields that have an error, so that the form holds on to no row that has left the screen.
    private final List<Binding<?, ?>> failing = new ArrayList<>();
    private final List<Binding<?, ?>> refused = new ArrayList<>();
    private final List<Section> revealing = new ArrayList<>();
    private int bound;

    /** How many are on a page. */
    int summaries;

    Fields(StoreInstance<?> store) {
        this.store = store;
        baseline = store.extension(Baseline.class).orElseThrow();
        touches = store.extension(Touches.class).orElseThrow();
        inspector = store.extension(Inspector.class).orElseThrow();
    }

    Finding.Source newSource() {
        return new Finding.Source(Finding.Source.INPUT, bound++);
    }

    void requireOwn(State<?> link) {
        if (link.store() != store) {
            throw new IllegalArgumentException(
                    "The link to " + link + " is not part of this form. Take it from form.state().");
        }
    }

    /** Tracks. */
    boolean isShown(Path path, Finding finding) {
        Pattern other = finding.other();
        return !finding.source().isRule()
                || touches.isTouched(path)
                || (other != null && touches.isTouched(other.from(path)));
    }

    /** The first error of each part at and below a path, if the user is to see it by now. Tracks. */
    List<Problem> shownErrors(Path path) {
        List<Problem> shown = new ArrayList<>();
        for (var entry : inspector.ledger().below(path)) {
            entry.getValue().stream()
                    .filter(finding -> finding.isError() && isShown(entry.getKey(), finding))
                    .findFirst()
                    .ifPresent(finding -> shown.add(finding.at(entry.getKey())));
        }
        return shown;
    }

    /** Returns the binding's place in the list, for {@link #delist}. */
    int enlist(Binding<?, ?> binding) {
        failing.add(binding);
        return failing.size() - 1;
    }

    void delist(int place) {
        Binding<?, ?> last = failing.removeLast();
        if (place < failing.size()) {
            failing.set(place, last);
            last.listedAt(place);
        }
    }

    void setRefused(Binding<?, ?> binding, boolean now) {
        if (now) {
            refused.add(binding);
        } else {
            refused.remove(binding);
        }
    }

    boolean hasRefusedInput() {
        return !refused.isEmpty();
    }

    void addRevealing(Section section) {
        revealing.add(section);
    }

    void removeRevealing(Section section) {
        revealing.remove(section);
    }

    /** A value may have become acceptable, since a field's limits and a constructor's verdict depend on other values. */
    void retryInput() {
        List.copyOf(refused).forEach(Binding::retry);
    }

    /** Shows the errors of these parts, takes the user to the first, and returns whether there were none. */
    boolean showErrors(List<Path> parts) {
        store.state().batch(() -> parts.forEach(touches::markAll));
        List<Path> errors = Signal.untracked(() -> parts.stream()
                .flatMap(part -> shownErrors(part).stream())
                .map(Problem::path)
                .toList());
        focusFirst(errors);
        return errors.isEmpty();
    }

    void focusFirst(List<Path> paths) {
        if (paths.isEmpty()) {
            return;
        }
        List.copyOf(revealing).forEach(section -> section.revealIfItHolds(paths.getFirst()));
        Map<Path, Focusable<?>> focusable = new HashMap<>();
        for (Binding<?, ?> binding : failing) {
            if (binding.field() instanceof Focusable<?> field && isOnScreen(field.getElement())) {
                store.pathOf(binding.path()).ifPresent(path -> focusable.putIfAbsent(path, field));
            }
        }
        paths.stream().map(focusable::get).filter(Objects::nonNull).findFirst().ifPresent(Focusable::focus);
    }

    private static boolean isOnScreen(@Nullable Element element) {
        return element == null || (element.isVisible() && isOnScreen(element.getParent()));
    }

    /** What the baseline has at a path, in the words of its field. */
    Optional<String> baselineOf(Path path) {
        Object value = Signal.untracked(() -> baseline.valueAt(path));
        return value == null
                ? Optional.empty()
                : failingAt(path)
                        .flatMap(binding -> binding.describe(value).stream())
                        .findFirst();
    }

    private Stream<Binding<?, ?>> failingAt(Path path) {
        return failing.stream()
                .filter(binding -> path.equals(store.pathOf(binding.path()).orElse(null)));
    }

    /** Null if edits through the link can be written, and otherwise the part that stands in the way, and the remedy. */
    @Nullable
    String whyUnwritable(State<?> link) {
        Object owner = store.state().peek();
        for (int size = 1; size <= link.path().size() && owner != null && Lazy.isLoaded(owner); size++) {
            Path part = Plugins.prefix(link.path(), size);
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

    Optional<String> labelOf(Path path) {
        return failingAt(path)
                .map(Binding::label)
                .filter(label -> !label.isBlank())
                .findFirst();
    }
}
