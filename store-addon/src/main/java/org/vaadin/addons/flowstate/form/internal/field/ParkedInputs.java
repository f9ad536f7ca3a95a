package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Input that was refused in a keyed row, while no field on a page shows it. */
final class ParkedInputs implements Serializable {
    /** A refusal, and the model's value that it was typed over. */
    private record ParkedInput(Finding refusal, @Nullable Object over) implements Serializable {}

    private final BoundFields fields;
    private final Map<Path, ParkedInput> inputs = new HashMap<>(0);

    ParkedInputs(BoundFields fields) {
        this.fields = fields;
    }

    private static Optional<Path> keyedPath(State<?> link) {
        return link.store()
                .pathOf(link.path())
                .filter(path -> path.steps().stream().anyMatch(Path.Key.class::isInstance));
    }

    void put(State<?> link, Finding refusal) {
        keyedPath(link).ifPresent(path -> inputs.put(path, new ParkedInput(refusal, link.peek())));
    }

    /** Reports a refusal again, unless the value has changed or a reset or a load has cleared its touch. */
    boolean bringBack(State<?> link, Predicate<Finding> fits) {
        Path path = inputs.isEmpty() ? null : keyedPath(link).orElse(null);
        ParkedInput parked = path == null ? null : inputs.get(path);
        if (path == null || parked == null || !fits.test(parked.refusal)) {
            return false;
        }
        inputs.remove(path);
        boolean stands =
                Values.same(parked.over, link.peek()) && Signal.untracked(() -> fields.touches.isTouched(path));
        if (stands) {
            fields.runner.report(path, parked.refusal.source(), parked.refusal.text());
        }
        return stands;
    }
}
