package org.vaadin.addons.flowstate.form;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.RefusedWriteException;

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
        if (e.getClass() == IllegalArgumentException.class && cameFromModel(e) && e.getMessage() != null) {
            return text(e.getMessage());
        }
        return ifEmpty == null ? Text.Own.INVALID : ifEmpty;
    }

    /** A null parent, a store that has ended, or a rule, converter or plugin that breaks is for the developer to hear of. */
    static boolean isProgrammingError(Exception e) {
        // The JVM may strip the trace from a null dereference that keeps recurring, as on an emptied field.
        return !(e instanceof IllegalArgumentException) && !cameFromModel(e) && e.getStackTrace().length > 0;
    }

    /**
     * The store passes on what a model throws as it is, but it reaches constructors and setters only by reflection. Without
     * that evidence a message is not shown, whoever wrote it.
     */
    private static boolean cameFromModel(Exception e) {
        return Arrays.stream(e.getStackTrace())
                .map(StackTraceElement::getClassName)
                .takeWhile(name -> !name.equals(Binding.class.getName()))
                .anyMatch(name -> name.equals(Constructor.class.getName()) || name.equals(Method.class.getName()));
    }
}
