package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.model.ModelPaths;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.RuleRunner;
import org.vaadin.addons.flowstate.form.internal.submit.Rejections;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * Tells what is wrong with a link, by the {@link Rules} of its store. The answers are true to the model from the start,
 * whatever has been touched, and commit together with the write that causes them.
 */
public final class Validation implements Serializable {
    private static final long serialVersionUID = 1L;

    private final State<?> link;
    private final RuleRunner runner;

    private Validation(State<?> link) {
        this.link = link;
        runner = PluginData.find(link, RuleRunner.class, "Validation.plugin(rules)");
    }

    /** The plugin, for {@link State#of} or a store's definition. A {@link Form} has it already. */
    public static <T> Plugin<T> plugin(Rules<? super T> rules) {
        requireNonNull(rules, "rules");
        return store -> {
            if (store.extension(RuleRunner.class).isPresent()) {
                throw new IllegalArgumentException("Store '" + store.name()
                        + "' already has rules. Join them in one Rules.of, with include(...).");
            }
            return Values.cast(new RuleRunner(store, rules.index));
        };
    }

    /**
     * Answers for one link.
     *
     * @throws IllegalStateException if its store lacks the plugin
     */
    public static Validation of(State<?> link) {
        return new Validation(link);
    }

    /** Whether there is no error at or below the link. Warnings and pending checks do not count. */
    public Live<Boolean> valid() {
        return Live.computed(() -> runner.findings.invalid(link.path()) == 0);
    }

    /** The link's own errors and warnings, in the order of their rules. */
    public Live<List<Problem>> problems() {
        return Live.computed(() -> {
            List<Finding> found = runner.findings.at(link.path());
            Path path = ModelPaths.byKey(link.store(), link.path()).orElse(link.path());
            return found.stream().map(finding -> new Problem(path, finding)).toList();
        });
    }

    /** The errors and warnings at and below the link, parents first and in the order of the model. */
    public Live<List<Problem>> allProblems() {
        return Live.computed(() -> below().toList());
    }

    /** The first error among {@link #allProblems()}, or null. */
    public Live<@Nullable Problem> firstError() {
        return Live.<@Nullable Problem>computed(
                () -> below().filter(problem -> problem.severity() == Problem.Severity.ERROR)
                        .findFirst()
                        .orElse(null));
    }

    /** Whether an async check at or below the link has yet to answer. */
    public Live<Boolean> pending() {
        return Live.computed(() -> runner.slow.isPending(link.path()));
    }

    /** Whether a rule or an annotation demands a value here, as things stand. */
    public Live<Boolean> required() {
        return Live.computed(() -> runner.requirement(link.path()) != null);
    }

    /**
     * Gives the link an error that no rule knows of, such as the server's answer to a submit. It replaces an earlier one,
     * and goes when the value is edited or reset, or the form is submitted again. Called before a submit has ended, it makes that submit fail, and it never lands on a record that was loaded since. Any thread.
     */
    public void reject(String message) {
        requireNonNull(message, "message");
        if (!link.store()
                .extension(Rejections.class)
                .map(late -> late.hold(link.path(), message))
                .orElse(false)) {
            runner.reject(link.path(), message);
        }
    }

    /** Takes back the {@linkplain #reject rejections} at and below the link. */
    public void withdraw() {
        runner.withdrawRejections(link.path());
    }

    private Stream<Problem> below() {
        return runner.findings.below(link.path()).stream()
                .flatMap(entry -> entry.getValue().stream().map(finding -> new Problem(entry.getKey(), finding)));
    }
}
