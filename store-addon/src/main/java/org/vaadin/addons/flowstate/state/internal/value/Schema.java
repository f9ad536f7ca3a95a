package org.vaadin.addons.flowstate.state.internal.value;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;

/**
 * Which lists of a store have keys. One node stands for all items of a list and all values of a map, so it grows with
 * the model and not with the data.
 */
public final class Schema implements Serializable {
    private static final String ANY = "*";

    // Copied on write: they change a few times in a store's life, and are read on every write.
    private volatile Map<String, Schema> children = Map.of();
    // More than one only where cases of a sealed type have lists of one name and unrelated items.
    private volatile List<Keying> keyings = List.of();
    private volatile int generation;
    /** Of the root: who hears of the copies that writes make. */
    public volatile @Nullable Origins origins;

    public @Nullable Schema child(Path.Step step) {
        return children.isEmpty() ? null : children.get(name(step));
    }

    public @Nullable Schema at(Path path) {
        if (path.size() == 0) {
            return this;
        }
        Schema parent = at(path.parent());
        return parent == null ? null : parent.child(path.last());
    }

    /** The key of the list here, as told by one of its items. */
    public @Nullable Keying keying(@Nullable Object item) {
        for (Keying keying : keyings) {
            if (item == null || keying.accepts(item)) {
                return keying;
            }
        }
        return null;
    }

    /** Of the root: changes whenever a key is added anywhere. */
    public int generation() {
        return generation;
    }

    /** Of the root: records a list's key, and returns the one in force, which is an earlier one if there is any. */
    public Keying register(Path list, Keying keying) {
        Keying known = known(list, keying);
        if (known != null) {
            return known;
        }
        synchronized (this) {
            known = known(list, keying);
            if (known != null) {
                return known;
            }
            Schema node = this;
            for (Path.Step step : list.steps()) {
                node = node.grow(step);
            }
            node.keyings =
                    Stream.concat(node.keyings.stream(), Stream.of(keying)).toList();
            generation = generation + 1;
            return keying;
        }
    }

    public @Nullable Keying known(Path list, Keying like) {
        Schema node = at(list);
        if (node != null) {
            for (Keying keying : node.keyings) {
                if (keying.overlaps(like)) {
                    return keying;
                }
            }
        }
        return null;
    }

    /** Of the root: records the keys that a path from another store, or from before a restart, brings along. */
    public void learn(Path path) {
        for (Path at = path; Paths.hasKeys(at); at = at.parent()) {
            Keying keying = Paths.keying(at);
            if (keying != null) {
                register(at.parent(), keying);
            }
        }
    }

    private Schema grow(Path.Step step) {
        Schema child = child(step);
        if (child == null) {
            child = new Schema();
            Map<String, Schema> grown = new HashMap<>(children);
            grown.put(name(step), child);
            children = grown;
        }
        return child;
    }

    private static String name(Path.Step step) {
        return step instanceof Path.Property property ? property.name() : ANY;
    }

    /** Refuses a new value that holds a keyed list with a missing or repeated key. */
    static void verify(Place place) {
        Schema schema = place.schema();
        if (schema == null) {
            return;
        }
        List<?> list = Rows.view(Lazy.load(place.value(), place::describe));
        if (list != null) {
            Keying keying = list.isEmpty() ? null : schema.keying(list.getFirst());
            if (keying != null) {
                keying.positions(place, list);
            }
            if (!schema.children.isEmpty()) {
                Walk.children(list, (step, item) -> verify(place.child(step, item)));
            }
        } else if (place.value() instanceof Map<?, ?> map) {
            map.forEach((key, value) -> verify(place.child(new Path.Entry(key), value)));
        } else {
            for (String name : schema.children.keySet()) {
                Path.Step step = new Path.Property(name);
                verify(place.child(step, Values.orNull(Values.child(place.value(), step, null))));
            }
        }
    }
}
