package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Redaction;

/** Something wrong with one part of a model. */
public final class Problem implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Path path;
    private final Severity severity;
    private final String message;

    /** How much a problem matters. */
    public enum Severity {
        /** Makes its part and all parents invalid, and stops a submit. */
        ERROR,
        /** Is shown, and stops nothing. */
        WARNING
    }

    Problem(Path path, Finding finding) {
        this.path = path;
        severity = finding.severity();
        message = finding.text().read();
    }

    /** Leads from the root of the state, and names the items of keyed lists by key. */
    public Path path() {
        return path;
    }

    /** Whether it stops a submit. */
    public Severity severity() {
        return severity;
    }

    /** Plain text, in the language of the current UI. */
    public String message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Problem problem
                && path.equals(problem.path)
                && severity == problem.severity
                && message.equals(problem.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(path, severity, message);
    }

    @Override
    public String toString() {
        return severity + " at " + path + ": " + Redaction.print(message);
    }
}
