package org.vaadin.addons.flowstate.form.internal.rules;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** The findings about one store, by path. Reads track; writes belong in a batch. */
public final class Findings implements Serializable {
    private final PathData<List<Finding>> findings;
    // Only for its counts, which warnings must not be part of.
    private final PathData<Boolean> invalid;
    private final PathData<Boolean> refused;
    // Marks where a rule has put a finding below its own site, so that taking it back needs no search of all findings.
    private final PathData<Boolean> strays;

    Findings(StoreInstance<?> store) {
        findings = store.newData();
        invalid = store.newData();
        strays = store.newData();
        refused = store.newData();
    }

    public List<Finding> at(Path path) {
        List<Finding> found = findings.get(path);
        return found == null ? List.of() : found;
    }

    public List<Map.Entry<Path, List<Finding>>> below(Path path) {
        return findings.below(path);
    }

    /** The number of parts with errors, at and below a path. */
    public int invalid(Path path) {
        return invalid.count(path);
    }

    public boolean hasRefusedInput() {
        return refused.count(Path.root()) > 0;
    }

    /** Replaces what one source has to say about a path. */
    public void put(Path path, Finding.Source source, List<Finding> now) {
        edit(path, finding -> finding.source().equals(source), now);
    }

    /** As {@link #put}, for a source that also speaks of what lies below its site. */
    void spread(Path site, Finding.Source source, Map<Path, List<Finding>> now) {
        put(site, source, now.getOrDefault(site, List.of()));
        if (strays.count(site) > 0) {
            strays.below(site).forEach(stray -> put(stray.getKey(), source, List.of()));
        }
        now.forEach((path, found) -> {
            if (!path.equals(site)) {
                put(path, source, found);
                strays.set(path, true);
            }
        });
    }

    public void drop(Path path, Predicate<Finding> which) {
        edit(path, which, List.of());
    }

    public void dropBelow(Path path, Predicate<Finding> which) {
        if (findings.count(path) > 0) {
            below(path).forEach(entry -> drop(entry.getKey(), which));
        }
    }

    public void clear(Path path) {
        if (findings.count(path) > 0) {
            findings.clear(path);
            invalid.clear(path);
            PluginData.clear(strays, path);
            PluginData.clear(refused, path);
        }
    }

    private void edit(Path path, Predicate<Finding> dropped, List<Finding> added) {
        List<Finding> old = at(path);
        if (old.isEmpty() && added.isEmpty()) {
            return;
        }
        List<Finding> now = new ArrayList<>(old);
        now.removeIf(dropped);
        now.addAll(added);
        now.sort(Comparator.comparingInt(finding -> finding.source().rule()));
        if (!now.equals(old)) {
            findings.set(path, now.isEmpty() ? null : List.copyOf(now));
            invalid.set(path, now.stream().anyMatch(Finding::isError) ? true : null);
            boolean input = now.stream().anyMatch(finding -> finding.source().rule() == Finding.Source.INPUT);
            if (input != (refused.get(path) != null)) {
                refused.set(path, input ? true : null);
            }
            if (now.isEmpty() && strays.get(path) != null) {
                strays.set(path, null);
            }
        }
    }
}
