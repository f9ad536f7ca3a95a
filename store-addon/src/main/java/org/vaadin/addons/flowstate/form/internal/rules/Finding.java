package org.vaadin.addons.flowstate.form.internal.rules;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Problem;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;

/**
 * A {@link Problem} as it is kept: without its path, which changes as rows move, and not yet in any language.
 *
 * @param other the second value of a comparison
 */
public record Finding(
        Source source,
        Problem.Severity severity,
        Text text,
        @Nullable PathPattern other) implements Serializable {

    /**
     * Who found it, and may take it back.
     *
     * @param rule the rule's number, or a negative one for what no rule found; lower ones are shown first
     * @param part tells apart the fields of one value, and the constraints behind one rule
     */
    public record Source(int rule, int part) implements Serializable {
        public static final int INPUT = -3;
        public static final Source CONFLICT = new Source(-2, 0);
        public static final Source SERVER = new Source(-1, 0);

        public boolean isRule() {
            return rule >= 0;
        }
    }

    public static Finding error(Source source, Text text) {
        return new Finding(source, Problem.Severity.ERROR, text, null);
    }

    public boolean isError() {
        return severity == Problem.Severity.ERROR;
    }
}
