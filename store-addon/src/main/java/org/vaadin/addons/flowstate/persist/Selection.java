package org.vaadin.addons.flowstate.persist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vaadin.addons.flowstate.state.Path;

/**
 * Which components are stored. Lists, sets and maps take no step here, so one node stands for all their items.
 *
 * @param others whether components that are not named are stored
 */
record Selection(Map<String, Selection> named, boolean others) {
    static final Selection ALL = new Selection(Map.of(), true);
    static final Selection NONE = new Selection(Map.of(), false);

    static Selection of(List<Path> included, List<Path> excluded) {
        Selection selection = included.isEmpty() ? ALL : NONE;
        for (Path path : included) {
            selection = selection.with(path.steps(), ALL);
        }
        for (Path path : excluded) {
            selection = selection.with(path.steps(), NONE);
        }
        return selection;
    }

    private Selection with(List<Path.Step> steps, Selection leaf) {
        if (steps.isEmpty() || equals(leaf)) {
            return leaf;
        }
        String name = ((Path.Property) steps.getFirst()).name();
        Map<String, Selection> more = new HashMap<>(named);
        more.put(name, child(name).with(steps.subList(1, steps.size()), leaf));
        return new Selection(more, others);
    }

    Selection child(String name) {
        return named.getOrDefault(name, others ? ALL : NONE);
    }

    boolean keeps(Model.Property property) {
        return !property.ignored() && child(property.name()) != NONE;
    }
}
