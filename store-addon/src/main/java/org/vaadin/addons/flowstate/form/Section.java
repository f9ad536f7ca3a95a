package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Some parts of a form that are shown together, such as a tab or a wizard's step. From {@link Form#section}. */
public final class Section implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<?> store;
    private final Fields fields;
    private final List<Path> parts;
    private final List<SerializableRunnable> reveals = new ArrayList<>(1);

    Section(StoreInstance<?> store, Fields fields, List<Path> parts) {
        this.store = store;
        this.fields = fields;
        this.parts = parts;
    }

    /** Whether none of its parts has an error. Edits elsewhere do not wake its readers. */
    public Live<Boolean> valid() {
        return Live.computed(
                () -> parts.stream().allMatch(part -> fields.inspector.ledger().invalid(part) == 0));
    }

    /** Whether an async check of one of its parts has yet to answer. */
    public Live<Boolean> pending() {
        return Live.computed(() -> parts.stream().anyMatch(fields.inspector.slow()::isPending));
    }

    /** The errors that the user is to see by now, at most one for each value. For a badge. */
    public Live<List<Problem>> shownErrors() {
        return Live.computed(() -> parts.stream()
                .flatMap(part -> fields.shownErrors(part).stream())
                .distinct()
                .toList());
    }

    /**
     * Shows its errors and focuses the first, as a submit does for the whole form.
     *
     * @return whether it is valid and nothing in it is pending, so that a wizard may go on
     */
    public boolean validate() {
        fields.retryInput();
        parts.forEach(fields.inspector.slow()::retry);
        return fields.showErrors(parts) && !pending().peek();
    }

    /** Runs an action, such as selecting a tab, just before the form focuses an error in this section. */
    public Registration onReveal(SerializableRunnable action) {
        if (reveals.isEmpty()) {
            fields.addRevealing(this);
        }
        reveals.add(requireNonNull(action, "action"));
        return () -> {
            if (reveals.remove(action) && reveals.isEmpty()) {
                fields.removeRevealing(this);
            }
        };
    }

    void revealIfItHolds(Path error) {
        if (parts.stream().flatMap(part -> store.pathOf(part).stream()).anyMatch(error::startsWith)) {
            List.copyOf(reveals).forEach(Runnable::run);
        }
    }
}
