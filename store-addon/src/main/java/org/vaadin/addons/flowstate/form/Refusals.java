package org.vaadin.addons.flowstate.form;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.RefusedWriteException;
import org.vaadin.addons.flowstate.state.State;

/** Puts into words why the model did not take a field's input. */
final class Refusals {
    private static final String OWN_CODE = State.class.getPackageName() + ".";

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
    static Text text(RuntimeException e, @Nullable Text ifEmpty) {
        if (e instanceof RefusedWriteException refusal) {
            return text(refusal.reason());
        }
        if (e.getClass() == IllegalArgumentException.class && !isOurs(e) && e.getMessage() != null) {
            return text(e.getMessage());
        }
        return ifEmpty == null ? Text.Own.INVALID : ifEmpty;
    }

    /** A null parent, a store that has ended or a rule that throws is for the developer to hear of. */
    static boolean isProgrammingError(RuntimeException e) {
        return e instanceof IllegalStateException && isOurs(e);
    }

    private static boolean isOurs(RuntimeException e) {
        StackTraceElement[] trace = e.getStackTrace();
        return trace.length > 0
                && (trace[0].getClassName().startsWith(OWN_CODE)
                        || trace[0].getClassName().equals(Inspector.class.getName()));
    }
}
