package org.vaadin.addons.flowstate.plugin;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Write;

/** A path on which some steps stand for every item of a list. */
record PresetPath(List<Path.Step> steps) implements Serializable {
    static final PresetPath ROOT = new PresetPath(List.of());
    private static final Path.Step EACH = new Path.Index(-1);

    PresetPath to(Path.Step step) {
        return new PresetPath(Stream.concat(steps.stream(), Stream.of(step)).toList());
    }

    PresetPath toEach() {
        return to(EACH);
    }

    /** The positions on this route that hold something new after a write, each with what it held before. Costs what the write changed. */
    Map<Path, @Nullable Object> touchedBy(Write<?> write) {
        Map<Path, @Nullable Object> found = new LinkedHashMap<>();
        for (Change change : write.changes()) {
            Path position = change.position();
            if (!meets(position.steps())) {
                continue;
            }
            if (position.size() > steps.size()) {
                found.putIfAbsent(upToEnd(position), upToEnd(change.path()).read(write.before()));
            } else if (change instanceof Change.Replace || change instanceof Change.Insert) {
                expand(position, change.before(), change.after(), found);
            }
        }
        return found;
    }

    private Path upToEnd(Path path) {
        return path.size() > steps.size() ? upToEnd(path.parent()) : path;
    }

    private boolean meets(List<Path.Step> position) {
        for (int i = 0; i < Math.min(position.size(), steps.size()); i++) {
            Path.Step step = steps.get(i);
            if (!(step.equals(EACH) ? position.get(i) instanceof Path.Index : step.equals(position.get(i)))) {
                return false;
            }
        }
        return true;
    }

    // A replaced JavaBean is one change, so what lies below it may be as it was.
    private void expand(Path at, @Nullable Object before, @Nullable Object after, Map<Path, @Nullable Object> found) {
        if (at.size() == steps.size()) {
            if (after == null || after != before) {
                found.put(at, before);
            }
        } else if (!steps.get(at.size()).equals(EACH)) {
            if (after != null) {
                descend(at, steps.get(at.size()), before, after, found);
            }
        } else if (after instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                descend(at, new Path.Index(i), before, after, found);
            }
        }
    }

    private void descend(
            Path at, Path.Step step, @Nullable Object before, Object after, Map<Path, @Nullable Object> found) {
        Path down = Path.root().child(step);
        expand(at.child(step), down.read(before), down.read(after), found);
    }
}
