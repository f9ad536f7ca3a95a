package org.vaadin.addons.flowstate.form.internal.rules;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/** Finds the rules that a change concerns: a trie of all that they read, which grows with the rules and not the data. */
public final class RuleIndex implements Serializable {
    public final List<Rule> all;
    private final Node root = new Node();

    /**
     * Work for one rule.
     *
     * @param scope a position; the rule is to run at all its sites that agree with it
     * @param shifted whether items have moved, so that a rule for one index may have left findings at any other
     * @param shallow whether only the scope itself has changed, and nothing that it holds
     */
    record DueRule(int rule, Path scope, boolean shifted, boolean shallow) {}

    /** A rule reads the values at some node; its sites share {@code shared} steps with the way there. */
    private record Reader(int rule, int shared) implements Serializable {}

    private static final class Node implements Serializable {
        final Map<Path.Step, Node> children = new HashMap<>();
        final List<Reader> readers = new ArrayList<>();
        final List<Integer> sited = new ArrayList<>();
    }

    public RuleIndex(List<Rule> rules) {
        all = rules;
        for (int id = 0; id < rules.size(); id++) {
            Rule rule = rules.get(id);
            Node site = grow(rule.site());
            site.sited.add(id);
            // Annotations follow a change down to where it happened.
            int shared = rule.check() instanceof Rule.Annotated
                    ? Integer.MAX_VALUE
                    : rule.site().size();
            site.readers.add(new Reader(id, shared));
            readOthers(id, rule);
        }
        for (int id = 0; id < rules.size(); id++) {
            if (rules.get(id).check() instanceof Rule.Slow) {
                // It waits for the quick checks of its site, so what concerns them concerns it.
                for (int quick : grow(rules.get(id).site()).sited) {
                    readOthers(id, rules.get(quick));
                }
            }
        }
    }

    private void readOthers(int id, Rule rule) {
        rule.others()
                .forEach(other ->
                        grow(other).readers.add(new Reader(id, rule.site().shared(other))));
    }

    private Node grow(PathPattern pattern) {
        Node node = root;
        for (Path.Step step : pattern.steps()) {
            node = node.children.computeIfAbsent(step, any -> new Node());
        }
        return node;
    }

    /** The value at a position is new, with all that it holds. */
    void replaced(Path position, Set<DueRule> jobs) {
        walk(root, position.steps(), 0, (node, reached) -> {
            if (reached) {
                subtree(node, position, false, jobs);
            } else {
                add(node, position, false, false, jobs);
            }
        });
    }

    /** The list or map at a position has gained, lost or reordered items. */
    void reshaped(Path position, Set<DueRule> jobs) {
        walk(root, position.steps(), 0, (node, reached) -> {
            add(node, position, false, true, jobs);
            if (reached) {
                node.children.forEach((step, child) -> {
                    if (step instanceof Path.Index) {
                        subtree(child, position, true, jobs);
                    }
                });
            }
        });
    }

    /** The rules whose site is a position, and the annotation rules above it. */
    public List<Integer> at(Path position) {
        List<Integer> found = new ArrayList<>(2);
        sited(root, position.steps(), 0, found);
        return found;
    }

    private void sited(Node node, List<Path.Step> steps, int depth, List<Integer> found) {
        for (Integer id : node.sited) {
            if ((depth == steps.size()) != all.get(id).check() instanceof Rule.Annotated) {
                found.add(id);
            }
        }
        if (depth < steps.size()) {
            Path.Step step = steps.get(depth);
            // Whichever index a rule is for: the item may move there.
            if (step instanceof Path.Property) {
                Node child = node.children.get(step);
                if (child != null) {
                    sited(child, steps, depth + 1, found);
                }
            } else {
                node.children.values().forEach(child -> sited(child, steps, depth + 1, found));
            }
        }
    }

    private static void walk(@Nullable Node node, List<Path.Step> steps, int depth, BiConsumer<Node, Boolean> visit) {
        if (node == null) {
            return;
        }
        visit.accept(node, depth == steps.size());
        if (depth < steps.size()) {
            Path.Step step = steps.get(depth);
            walk(node.children.get(step), steps, depth + 1, visit);
            if (!(step instanceof Path.Property)) {
                walk(node.children.get(PathPattern.ANY), steps, depth + 1, visit);
            }
        }
    }

    private static void subtree(Node node, Path position, boolean shifted, Set<DueRule> jobs) {
        add(node, position, shifted, false, jobs);
        for (Node child : node.children.values()) {
            subtree(child, position, shifted, jobs);
        }
    }

    private static void add(Node node, Path position, boolean shifted, boolean shallow, Set<DueRule> jobs) {
        for (Reader reader : node.readers) {
            boolean follows = reader.shared == Integer.MAX_VALUE;
            jobs.add(new DueRule(reader.rule, Paths.prefix(position, reader.shared), shifted, shallow && follows));
        }
    }
}
