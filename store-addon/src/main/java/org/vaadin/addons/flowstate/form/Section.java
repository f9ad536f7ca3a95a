package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Some parts of a form that are shown together, such as a tab or a wizard's step. From {@link Form#section}. */
public final class Section implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<?> store;
    private final BoundFields fields;
    private final List<Path> parts;
    private @Nullable Registration waiting;

    Section(StoreInstance<?> store, BoundFields fields, List<Path> parts) {
        this.store = store;
        this.fields = fields;
        this.parts = parts;
    }

    /** Whether none of its parts has an error. Edits elsewhere do not wake its readers. */
    public Live<Boolean> valid() {
        return Live.computed(
                () -> parts.stream().allMatch(part -> fields.runner.findings().invalid(part) == 0));
    }

    /** Whether an async check of one of its parts has yet to answer. */
    public Live<Boolean> pending() {
        return Live.computed(() -> parts.stream().anyMatch(fields.runner.slow()::isPending));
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
        fields.retryInput();
        parts.forEach(fields.runner.slow()::hurry);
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
        stopWaiting();
        if (check()) {
            Answered answered = new Answered(this, action);
            waiting = pending().subscribe(answered);
            answered.accept(pending().peek());
        }
    }

    private void stopWaiting() {
        if (waiting != null) {
            waiting.remove();
            waiting = null;
        }
    }

    private static final class Answered implements SerializableConsumer<Boolean> {
        private static final long serialVersionUID = 1L;

        private final Section section;
        private final SerializableRunnable action;

        Answered(Section section, SerializableRunnable action) {
            this.section = section;
            this.action = action;
        }

        @Override
        public void accept(Boolean pending) {
            if (pending || section.waiting == null) {
                return;
            }
            if (section.isCleared()) {
                section.stopWaiting();
                action.run();
            } else if (!section.fields.showErrors(section.parts)) {
                section.stopWaiting();
            }
        }
    }

    /** Runs an action, such as selecting a tab, just before the form focuses an error in this section. If several have errors, the one that was given its action first is revealed. A {@code TabSheet} or a {@code Details} needs none. */
    public Registration onReveal(SerializableRunnable action) {
        requireNonNull(action, "action");
        return fields.onReveal(new Reveal(this, action));
    }

    // Not a lambda, which cannot be deserialized in a cycle of references.
    private static final class Reveal implements BoundFields.Revealer {
        private static final long serialVersionUID = 1L;

        private final Section section;
        private final SerializableRunnable action;

        Reveal(Section section, SerializableRunnable action) {
            this.section = section;
            this.action = action;
        }

        @Override
        public boolean holds(Path error) {
            return section.parts.stream()
                    .flatMap(part -> section.store.pathOf(part).stream())
                    .anyMatch(error::startsWith);
        }

        @Override
        public void reveal() {
            action.run();
        }
    }
}
