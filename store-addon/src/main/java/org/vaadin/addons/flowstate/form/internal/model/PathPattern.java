package org.vaadin.addons.flowstate.form.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/**
 * The parts of a model that a rule speaks of.
 *
 * @param steps a path in which {@link #ANY} stands for every item of a list or a map
 * @param cases what the values along the way must be instances of
 */
public record PathPattern(List<Path.Step> steps, List<Case> cases) implements Serializable {
    public static final Path.Step ANY = new Path.Entry(Wildcard.ANY);
    public static final PathPattern ROOT = new PathPattern(List.of(), List.of());

    private enum Wildcard {
        ANY
    }

    record Case(int depth, Class<?> type) implements Serializable {}

    /** The steps of a path, with {@link #ANY} for each list item. */
    public static List<Path.Step> ofEveryItem(Path path) {
        return path.steps().stream()
                .map(step -> ModelPaths.isItem(step) ? ANY : step)
                .toList();
    }

    public PathPattern then(Path.Step step) {
        return then(new PathPattern(List.of(step), List.of()));
    }

    public PathPattern narrow(Class<?> type) {
        return then(new PathPattern(List.of(), List.of(new Case(0, type))));
    }

    public PathPattern then(PathPattern tail) {
        return new PathPattern(
                Stream.concat(steps.stream(), tail.steps.stream()).toList(),
                Stream.concat(cases.stream(), tail.cases.stream().map(c -> new Case(c.depth + size(), c.type)))
                        .toList());
    }

    public int size() {
        return steps.size();
    }

    /** The number of steps up to and including the last wildcard. */
    public int open() {
        return steps.lastIndexOf(ANY) + 1;
    }

    /** The number of first steps that the two have in common. */
    public int shared(PathPattern other) {
        int count = 0;
        while (count < Math.min(size(), other.size()) && steps.get(count).equals(other.steps.get(count))) {
            count++;
        }
        return count;
    }

    /** The one part that this stands for as seen from a rule's site, whose items fill the wildcards. */
    public Path from(Path site) {
        Path path = Paths.prefix(site, open());
        for (int i = path.size(); i < size(); i++) {
            path = path.child(steps.get(i));
        }
        return path;
    }

    /** The value that this stands for as seen from a site; null while it is of another case. */
    public @Nullable Object read(Path site, Function<Path, @Nullable Object> model) {
        Path path = from(site);
        return casesHold(path, model) ? model.apply(path) : null;
    }

    public boolean casesHold(Path path, Function<Path, @Nullable Object> model) {
        for (Case narrowed : cases) {
            if (!narrowed.type.isInstance(model.apply(Paths.prefix(path, narrowed.depth)))) {
                return false;
            }
        }
        return true;
    }

    public boolean hasIndex() {
        for (Path.Step step : steps) {
            if (step instanceof Path.Index) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return from(Path.root()).toString();
    }
}
