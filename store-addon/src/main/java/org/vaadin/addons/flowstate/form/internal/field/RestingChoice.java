package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.Component;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.vaadin.addons.flowstate.bind.internal.field.BoundOptions;
import org.vaadin.addons.flowstate.bind.internal.field.Choices;

/**
 * A chosen value whose field is off the page, as in another step or in a tab that was never opened. Its bound options rest
 * with it, so the form looks at them before and after an edit, and drops what the edit has taken out.
 */
final class RestingChoice {
    private final FieldBinding<?, ?> binding;
    private final BoundOptions<Object> options;
    private final List<Object> before;

    private RestingChoice(FieldBinding<?, ?> binding, BoundOptions<Object> options) {
        this.binding = binding;
        this.options = options;
        before = options.items();
    }

    /** Runs an edit, and then clears the choices that depend on it, and those that depend on them. */
    static void around(List<FieldBinding<?, ?>> resting, Runnable edit) {
        List<RestingChoice> choices = new ArrayList<>();
        for (FieldBinding<?, ?> binding : resting) {
            BoundOptions<Object> options = BoundOptions.of((Component) binding.field);
            if (options != null) {
                choices.add(new RestingChoice(binding, options));
            }
        }
        edit.run();
        while (choices.removeIf(RestingChoice::dropWhatIsGone)) {
            // Another may depend on the one that was cleared.
        }
    }

    private boolean dropWhatIsGone() {
        List<Object> now = options.items();
        if (now == before) {
            return false;
        }
        List<Object> chosen = Choices.items(binding.field, binding.conversion.present(binding.link.peek()))
                .toList();
        List<Object> kept = chosen.stream()
                .filter(item -> options.has(now, item) || !options.has(before, item))
                .toList();
        if (kept.size() == chosen.size()) {
            return false;
        }
        binding.choose(kept.isEmpty() ? null : new LinkedHashSet<>(kept));
        return true;
    }
}
