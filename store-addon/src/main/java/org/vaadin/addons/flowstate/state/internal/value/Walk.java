package org.vaadin.addons.flowstate.state.internal.value;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** Goes through the parts of a value that are loaded and have parts themselves, each once and the nearest first. */
public final class Walk {
    private Walk() {}

    /** The paths name the items of lists and sets by index. */
    public static void visit(@Nullable Object root, BiConsumer<Path, Object> visitor) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Map.Entry<Path, Object>> open = new ArrayDeque<>();
        BiConsumer<Path, @Nullable Object> reach = (path, given) -> {
            Object value = Lazy.behind(given);
            if (value != null
                    && Lazy.isLoaded(value)
                    && (Containers.isContainer(value) || Shape.hasParts(value))
                    && seen.add(value)) {
                open.add(Map.entry(path, value));
            }
        };
        reach.accept(Path.root(), root);
        for (Map.Entry<Path, Object> next = open.poll(); next != null; next = open.poll()) {
            Path path = next.getKey();
            visitor.accept(path, next.getValue());
            children(next.getValue(), (step, child) -> reach.accept(path.child(step), child));
        }
    }

    /** What lies one step down from a loaded value. Loads nothing. */
    public static void children(@Nullable Object value, BiConsumer<Path.Step, @Nullable Object> visitor) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> visitor.accept(new Path.Entry(key), item));
        } else if (value instanceof Collection<?> items) {
            int index = 0;
            for (Object item : items) {
                visitor.accept(new Path.Index(index++), item);
            }
        } else if (value != null && Shape.hasParts(value)) {
            Shape.of(value.getClass()).members().forEach(member -> visitor.accept(member.step(), member.peek(value)));
        }
    }
}
