package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/**
 * A {@link Problem} as it is kept: without its path, which changes as rows move, and not yet in any language.
 *
 * @param other the second value of a comparison
 */
record Finding(
        Source source,
        Problem.Severity severity,
        Text text,
        @Nullable Pattern other) implements Serializable {

    /**
     * Who found it, and may take it back.
     *
     * @param rule the rule's number, or a negative one for what no rule found; lower ones are shown first
     * @param part tells apart the fields of one value, and the constraints behind one rule
     */
    record Source(int rule, int part) implements Serializable {
        static final int INPUT = -3;
        static final Source CONFLICT = new Source(-2, 0);
        static final Source SERVER = new Source(-1, 0);

        boolean isRule() {
            return rule >= 0;
        }
    }

    static Finding error(Source source, Text text) {
        return new Finding(source, Problem.Severity.ERROR, text, null);
    }

    boolean isError() {
        return severity == Problem.Severity.ERROR;
    }

    Problem at(Path path) {
        return new Problem(path, severity, text.read());
    }
}
