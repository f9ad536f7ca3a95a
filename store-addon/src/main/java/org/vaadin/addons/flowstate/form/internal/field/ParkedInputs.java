package org.vaadin.addons.flowstate.form.internal.field;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Input that was refused in a keyed row or in a section that can be revealed, while no field on a page shows it. */
final class ParkedInputs implements Serializable {
    /** A refusal, and the model's value that it was typed over. */
    private record ParkedInput(Finding refusal, @Nullable Object over) implements Serializable {}

    private final BoundFields fields;
    private final Map<Path, ParkedInput> inputs = new HashMap<>(0);

    ParkedInputs(BoundFields fields) {
        this.fields = fields;
    }

    private Optional<Path> placeOf(State<?> link) {
        return link.store()
                .pathOf(link.path())
                .filter(path -> path.steps().stream().anyMatch(Path.Key.class::isInstance) || fields.canReveal(path));
    }

    void put(State<?> link, Finding refusal) {
        placeOf(link).ifPresent(path -> inputs.put(path, new ParkedInput(refusal, link.peek())));
    }

    /** Reports a refusal again, as that of a field of the kind that it was typed in. */
    boolean bringBack(State<?> link, Class<?> kind, Finding.Source source) {
        Path path = inputs.isEmpty() ? null : placeOf(link).orElse(null);
        ParkedInput parked = path == null ? null : inputs.get(path);
        if (path == null || parked == null || ((Text.OfInput) parked.refusal.text()).kind() != kind) {
            return false;
        }
        boolean stands = stands(path);
        inputs.remove(path);
        if (stands) {
            fields.runner.report(path, source, parked.refusal.text());
        }
        return stands;
    }

    /** The places at or below these parts whose input would come back with its field. */
    List<Path> below(List<Path> parts) {
        return inputs.keySet().stream()
                .filter(path -> parts.stream()
                        .flatMap(part -> fields.store.pathOf(part).stream())
                        .anyMatch(path::startsWith))
                .filter(this::stands)
                .toList();
    }

    /** Not if the value has changed, or a reset, a load or a submit has cleared its touch. */
    private boolean stands(Path path) {
        return Values.same(
                        requireNonNull(inputs.get(path)).over,
                        fields.store.state().at(path).peek())
                && Signal.untracked(() -> fields.touches.isTouched(path));
    }
}
