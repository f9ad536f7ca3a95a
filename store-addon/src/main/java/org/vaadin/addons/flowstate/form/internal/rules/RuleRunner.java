package org.vaadin.addons.flowstate.form.internal.rules;

import com.vaadin.flow.data.binder.ValidationResult;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Problem;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.form.internal.model.ModelPaths;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/** {@link Validation} at work: runs the rules that each write concerns, as part of that write. */
public final class RuleRunner implements Extension<@Nullable Object> {
    public final Findings findings;
    public final SlowChecks slow;
    private final StoreInstance<?> store;
    private final RuleIndex rules;
    private final Origins origins;

    public RuleRunner(StoreInstance<?> store, RuleIndex rules) {
        this.store = store;
        this.rules = rules;
        origins = Origins.of(store);
        findings = new Findings(store);
        slow = new SlowChecks(store, findings);
    }

    @Override
    public void start() {
        Set<RuleIndex.DueRule> jobs = new LinkedHashSet<>();
        rules.replaced(Path.root(), jobs);
        PluginData.edit(store, () -> run(jobs));
    }

    @Override
    public void restored() {
        slow.resume();
    }

    @Override
    public void afterWrite(Write<@Nullable Object> write) {
        SignalUse.untracked(() -> {
            // Another plugin may have written since, and moved the rows.
            boolean current = write.after() == store.state().peek();
            Set<RuleIndex.DueRule> jobs = new LinkedHashSet<>();
            for (Change change : write.changes()) {
                if (!(change instanceof Change.Replace)) {
                    locate(current, change.path().parent(), change.position().parent())
                            .ifPresent(holder -> {
                                dropRejections(holder);
                                rules.reshaped(holder, jobs);
                            });
                }
                if (change instanceof Change.Replace || change instanceof Change.Insert) {
                    locate(current, change.path(), change.position()).ifPresent(position -> {
                        findings.clear(position);
                        slow.clear(position);
                        dropRejections(position);
                        rules.replaced(position, jobs);
                    });
                }
            }
            run(jobs);
        });
    }

    private Optional<Path> locate(boolean current, Path path, Path position) {
        return current ? Optional.of(position) : store.positionOf(path);
    }

    /** An edit is an edit of all that lies above it too. */
    private void dropRejections(Path position) {
        if (findings.invalid(Path.root()) > 0) {
            for (int size = position.size(); size >= 0; size--) {
                findings.drop(
                        Paths.prefix(position, size),
                        finding -> finding.source().equals(Finding.Source.SERVER)
                                || finding.source().equals(Finding.Source.CONFLICT));
            }
        }
    }

    private void run(Set<RuleIndex.DueRule> jobs) {
        Object root = store.state().peek();
        // Slow checks come last, since they start only where the quick ones have passed.
        for (boolean slowOnes : new boolean[] {false, true}) {
            for (RuleIndex.DueRule job : jobs) {
                Rule rule = rules.all.get(job.rule());
                if (rule.check() instanceof Rule.Slow == slowOnes) {
                    Path start = Paths.prefix(job.scope(), rule.site().size());
                    if (start.size() == 0 || Lazy.tryLoad(Values.peek(root, start.parent()))) {
                        visit(job, rule, start, ModelPaths.readIfLoaded(start, root), root);
                    }
                }
            }
        }
    }

    /** Goes on from a position to each of the rule's sites below it. */
    private void visit(RuleIndex.DueRule job, Rule rule, Path at, @Nullable Object value, @Nullable Object root) {
        if (at.size() == rule.site().size()) {
            try {
                inspect(job, rule, at, value, root);
            } catch (Exception e) {
                if (Lazy.caused(e)) {
                    // What is not loaded is left alone.
                    findings.put(at, new Finding.Source(job.rule(), 0), List.of());
                    return;
                }
                throw new IllegalStateException(
                        "A rule for " + store.state().at(at) + " threw. It must answer for any value that is present.",
                        e);
            }
            return;
        }
        if (!Lazy.tryLoad(value)) {
            return;
        }
        Path.Step step = rule.site().steps().get(at.size());
        if (step instanceof Path.Property) {
            visit(job, rule, at.child(step), Path.root().child(step).read(value), root);
        } else if (value instanceof List<?> list && step instanceof Path.Index(int index) && !job.shifted()) {
            if (index < list.size()) {
                visit(job, rule, at.child(step), list.get(index), root);
            }
        } else if (value instanceof Collection || (value instanceof Map && step.equals(PathPattern.ANY))) {
            Walk.children(value, (below, item) -> visit(job, rule, at.child(below), item, root));
        }
    }

    private void inspect(RuleIndex.DueRule job, Rule rule, Path site, @Nullable Object value, @Nullable Object root) {
        Function<Path, @Nullable Object> model = path -> path.read(root);
        boolean applies = rule.applies(site, model) && (!rule.onlyModified() || isModified(rule, site));
        PathPattern other = rule.other();
        Object second = applies && other != null ? other.read(site, model) : null;
        Finding.Source source = new Finding.Source(job.rule(), 0);
        if (rule.check() instanceof Rule.Annotated annotated) {
            if (applies) {
                new Constraints(findings, store, origins, job.rule())
                        .inspect(site, value, annotated.groups(), job.scope(), job.shallow());
            } else if (job.scope().size() <= site.size()) {
                findings.dropBelow(site, finding -> finding.source().rule() == job.rule());
            }
        } else if (rule.check() instanceof Rule.Slow check) {
            boolean wanted = applies && !rule.skips(value, second) && passesQuickChecks(site);
            slow.ask(site, source, wanted ? new SlowChecks.Question(source, check, value, second) : null);
        } else {
            Finding finding = applies ? judge(rule, source, value, second) : null;
            findings.put(site, source, finding == null ? List.of() : List.of(finding));
        }
        if (!applies && !rule.conditions().isEmpty() && !rule.applies(site, model)) {
            dropInputIfSwitchedOff(site, model);
        }
    }

    private boolean isModified(Rule rule, Path site) {
        return Stream.concat(Stream.of(site), rule.others().stream().map(other -> other.from(site)))
                .anyMatch(part -> Initial.of(store.state().at(part)).modified().peek());
    }

    private boolean passesQuickChecks(Path site) {
        return findings.at(site).stream()
                .noneMatch(finding -> finding.isError()
                        && finding.source().isRule()
                        && !(rules.all.get(finding.source().rule()).check() instanceof Rule.Slow));
    }

    /** Junk in a field of a section that was switched off must not block a form in which nobody can see it. */
    private void dropInputIfSwitchedOff(Path site, Function<Path, @Nullable Object> model) {
        Predicate<Finding> input = finding -> finding.source().rule() == Finding.Source.INPUT;
        if (findings.at(site).stream().anyMatch(input)
                && rules.at(site).stream()
                        .map(rules.all::get)
                        .noneMatch(rule -> !(rule.check() instanceof Rule.Annotated) && rule.applies(site, model))) {
            findings.drop(site, input);
        }
    }

    private static @Nullable Finding judge(
            Rule rule, Finding.Source source, @Nullable Object value, @Nullable Object second) {
        Rule.Check check = rule.check();
        if (check instanceof Rule.Required required) {
            return Rule.isAbsent(value) ? Finding.error(source, Text.of(required.message(), value)) : null;
        }
        if (rule.skips(value, second)) {
            return null;
        }
        if (check instanceof Rule.Simple simple && !simple.test().test(value)) {
            return new Finding(source, simple.severity(), Text.of(simple.message(), value), null);
        }
        if (check instanceof Rule.Across across && !across.test().test(value, second)) {
            return new Finding(source, Problem.Severity.ERROR, Text.of(across.message(), value), across.other());
        }
        if (check instanceof Rule.Borrowed borrowed) {
            ValidationResult result = borrowed.judge(value);
            Problem.Severity severity = result.isError() ? Problem.Severity.ERROR : Problem.Severity.WARNING;
            return result.getErrorLevel().isEmpty()
                    ? null
                    : new Finding(source, severity, new Text.Reworded(borrowed, value, result.getErrorMessage()), null);
        }
        return null;
    }

    /** What a required rule would say if the value at a path were absent; null if none applies now. Tracks. */
    public @Nullable Text requirement(Path path) {
        Function<Path, @Nullable Object> model = part -> store.state().at(part).get();
        for (int id : rules.at(path)) {
            Rule rule = rules.all.get(id);
            if (!(rule.check() instanceof Rule.Required || rule.check() instanceof Rule.Annotated)) {
                continue;
            }
            Path site = Paths.prefix(path, rule.site().size());
            if (rule.site().hasIndex()) {
                site = trackedPosition(site);
            }
            if (site == null || !rule.applies(site, model)) {
                continue;
            }
            if (rule.check() instanceof Rule.Required required) {
                return required.message() instanceof Text ? Text.of(required.message(), null) : Text.Own.REQUIRED;
            }
            if (rule.check() instanceof Rule.Annotated annotated
                    && Constraints.requires(store.state(), site.size(), path, annotated.groups())) {
                return Text.Own.REQUIRED;
            }
        }
        return null;
    }

    private @Nullable Path trackedPosition(Path path) {
        for (Path at = path; at.size() > 0; at = at.parent()) {
            if (at.last() instanceof Path.Key) {
                store.state().at(at.parent()).get();
            }
        }
        return store.positionOf(path).orElse(null);
    }

    /** Takes back what the server has said at and below a path. */
    public void withdrawRejections(Path path) {
        PluginData.edit(
                store,
                () -> findings.dropBelow(path, finding -> finding.source().equals(Finding.Source.SERVER)));
    }

    /** Replaces what the server has said about a path. */
    public void reject(Path path, String message) {
        report(path, Finding.Source.SERVER, new Text.Fixed(message));
    }

    /** Replaces what a field, the server or a conflict has to say about a path. */
    public void report(Path path, Finding.Source source, @Nullable Text error) {
        PluginData.edit(
                store,
                () -> findings.put(path, source, error == null ? List.of() : List.of(Finding.error(source, error))));
    }
}
