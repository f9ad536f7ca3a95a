package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import org.vaadin.addons.flowstate.state.Path;

/**
 * Something wrong with one part of a model.
 *
 * @param path leads from the root of the state, and names the items of keyed lists by key
 * @param message plain text, in the language of the current UI
 */
public record Problem(Path path, Severity severity, String message) implements Serializable {

    /** How much a problem matters. */
    public enum Severity {
        /** Makes its part and all parents invalid, and stops a submit. */
        ERROR,
        /** Is shown, and stops nothing. */
        WARNING
    }
}
