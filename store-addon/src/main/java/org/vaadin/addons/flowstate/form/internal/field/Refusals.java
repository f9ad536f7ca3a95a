package org.vaadin.addons.flowstate.form.internal.field;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Puts into words why the model did not take a field's input. */
final class Refusals {
    private Refusals() {}

    /** Vaadin's fields have no messages of their own until they are given some. */
    static Text text(@Nullable String message) {
        return message == null || message.isBlank() ? Text.Own.INVALID : new Text.Fixed(message);
    }

    /**
     * The words of a plugin, or of a constructor or a setter that rejects an argument, are meant for people. Those of any
     * other exception are not.
     *
     * @param ifEmpty what to say otherwise, if the field was empty
     */
    static Text text(Exception e, @Nullable Text ifEmpty) {
        if (e instanceof RefusedWriteException refusal) {
            return text(refusal.reason());
        }
        if (e.getClass() == IllegalArgumentException.class && Shape.wasThrownByModel(e) && e.getMessage() != null) {
            return text(e.getMessage());
        }
        return ifEmpty == null ? Text.Own.INVALID : ifEmpty;
    }

    /** A null parent, a store that has ended, or a rule, converter or plugin that breaks is for the developer to hear of. */
    static boolean isProgrammingError(Exception e) {
        return !(e instanceof IllegalArgumentException) && !Shape.wasThrownByModel(e);
    }
}
