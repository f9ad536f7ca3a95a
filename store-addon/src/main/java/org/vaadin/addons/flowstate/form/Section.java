package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.List;
import org.vaadin.addons.flowstate.bind.internal.field.PageFields;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;

/** Some parts of a form that are shown together, such as a tab or a wizard's step. From {@link Form#section}. */
public final class Section implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BoundFields fields;
    private final List<Path> parts;
    private final Registrations waiting = new Registrations();

    Section(BoundFields fields, List<Path> parts) {

        this.fields = fields;
        this.parts = parts;
    }

    /** Whether none of its parts has an error. Edits elsewhere do not wake its readers. */
    public Live<Boolean> valid() {
        return Live.computed(() -> parts.stream().allMatch(part -> fields.runner.findings.invalid(part) == 0));
    }

    /** Whether an async check of one of its parts has yet to answer. */
    public Live<Boolean> pending() {
        return Live.computed(() -> parts.stream().anyMatch(fields.runner.slow::isPending));
    }

    /** The errors that the user is to see by now, at most one for each value. For a badge. */
    public Live<List<Problem>> shownErrors() {
        return Live.computed(() -> parts.stream()
                .flatMap(part -> fields.shownErrors(part).entrySet().stream())
                .map(error -> new Problem(error.getKey(), error.getValue()))
                .distinct()
                .toList());
    }

    /**
     * Shows its errors and focuses the first, as a submit does for the whole form.
     *
     * @return whether it is valid and nothing in it is pending, so that a wizard may go on
     */
    public boolean validate() {
        return check() && isCleared();
    }

    private boolean check() {
        PageFields.writeEdits(fields.store.state());
        fields.retryInput();
        parts.forEach(fields.runner.slow::hurry);
        return fields.showErrors(parts);
    }

    // One look at both, since an answer may come at any time.
    private boolean isCleared() {
        return Live.computed(() -> valid().get() && !pending().get()).peek();
    }

    /**
     * As {@link #validate()}, and runs an action if the section is valid. If an async check has yet to answer, that is waited
     * for, without holding the session. A second call takes the place of one that is waiting.
     */
    public void whenValid(SerializableRunnable action) {
        requireNonNull(action, "action");
        waiting.remove();
        if (check()) {
            Answered answered = new Answered(action);
            waiting.add(pending().subscribe(answered));
            answered.accept(pending().peek());
        }
    }

    private final class Answered implements SerializableConsumer<Boolean> {
        private static final long serialVersionUID = 1L;

        private final SerializableRunnable action;

        Answered(SerializableRunnable action) {

            this.action = action;
        }

        @Override
        public void accept(Boolean pending) {
            if (pending || waiting.isEmpty()) {
                return;
            }
            if (isCleared()) {
                waiting.remove();
                action.run();
            } else if (!fields.showErrors(parts)) {
                waiting.remove();
            }
        }
    }

    /** Runs an action, such as selecting a tab, just before the form focuses an error in this section. If several have errors, the one that was given its action first is revealed. A {@code TabSheet} or a {@code Details} needs none. */
    public Registration onReveal(SerializableRunnable action) {
        return fields.onReveal(parts, requireNonNull(action, "action"));
    }
}
