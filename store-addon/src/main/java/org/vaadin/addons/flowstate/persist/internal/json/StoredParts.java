package org.vaadin.addons.flowstate.persist.internal.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vaadin.addons.flowstate.state.Path;

/**
 * Which components are stored. Lists, sets and maps take no step here, so one node stands for all their items.
 *
 * @param others whether components that are not named are stored
 */
public record StoredParts(Map<String, StoredParts> named, boolean others) {
    public static final StoredParts ALL = new StoredParts(Map.of(), true);
    public static final StoredParts NONE = new StoredParts(Map.of(), false);

    public static StoredParts of(List<Path> included, List<Path> excluded) {
        StoredParts selection = included.isEmpty() ? ALL : NONE;
        for (Path path : included) {
            selection = selection.with(path.steps(), ALL);
        }
        for (Path path : excluded) {
            selection = selection.with(path.steps(), NONE);
        }
        return selection;
    }

    private StoredParts with(List<Path.Step> steps, StoredParts leaf) {
        if (steps.isEmpty() || equals(leaf)) {
            return leaf;
        }
        String name = ((Path.Property) steps.getFirst()).name();
        Map<String, StoredParts> more = new HashMap<>(named);
        more.put(name, child(name).with(steps.subList(1, steps.size()), leaf));
        return new StoredParts(more, others);
    }

    public StoredParts child(String name) {
        return named.getOrDefault(name, others ? ALL : NONE);
    }

    public boolean keeps(StoredProperty property) {
        return !property.ignored() && child(property.name()) != NONE;
    }
}
