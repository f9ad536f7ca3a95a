package org.vaadin.addons.flowstate.form;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.vaadin.addons.flowstate.form.internal.rules.Rule;
import org.vaadin.addons.flowstate.form.internal.rules.RuleIndex;

/**
 * What makes a model valid, declared once and against the model, so that it holds whether or not a field is on screen.
 * Rules are immutable and hold no state: keep them in a static field.
 *
 * <pre>{@code
 * static final Rules<Order> RULES = Rules.of(r -> {
 *     r.at(Order::email).required("Enter an email").check(email -> email.contains("@"), "Not an email");
 *     r.each(Order::lines).at(Line::quantity).check(quantity -> quantity > 0, "At least 1");
 * });
 * }</pre>
 */
@SuppressWarnings("UnusedTypeParameter") // It ties the rules to their model for the compiler.
public final class Rules<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    final RuleIndex index;

    private Rules(List<Rule> all) {
        index = new RuleIndex(all);
    }

    /** Runs the declaration, once and at once. */
    public static <T> Rules<T> of(Consumer<Checks<T>> declaration) {
        Checks.Declared declared = new Checks.Declared();
        declaration.accept(new Checks<>(declared));
        return new Rules<>(declared.close());
    }
}
