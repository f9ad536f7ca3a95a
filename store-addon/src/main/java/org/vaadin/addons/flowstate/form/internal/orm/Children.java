package org.vaadin.addons.flowstate.form.internal.orm;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.event.spi.EventSource;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Entities;

/** Where the stored children, grandchildren and so on of an entity are held. */
final class Children {
    private final Map<Entities.Row, Set<Holder>> holders = new HashMap<>();

    private record Holder(Entities.@Nullable Row parent, MappedProperty property) {}

    Children(EventSource session, Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(root));
        for (Object parent = open.poll(); parent != null; parent = open.poll()) {
            for (MappedProperty property : seen.add(parent)
                    ? MappedProperty.of(session.getEntityPersister(null, parent))
                    : List.<MappedProperty>of()) {
                if ((property.cascades() || property.removesOrphans()) && !property.isReference()) {
                    Holder holder = new Holder(Entities.rowOf(parent), property);
                    property.entities(parent).forEach(child -> {
                        open.add(child);
                        Entities.Row row = Entities.rowOf(child);
                        if (row != null) {
                            holders.computeIfAbsent(row, any -> new HashSet<>()).add(holder);
                        }
                    });
                }
            }
        }
    }

    boolean has(Object entity) {
        return holders.containsKey(Entities.rowOf(entity));
    }

    /** The rows that have a new holder, each with its properties that lead back to a holder of a kind that it has left. */
    Map<Entities.Row, Set<String>> movedSince(Children past) {
        Map<Entities.Row, Set<String>> moved = new HashMap<>();
        holders.forEach((row, now) -> {
            Set<Holder> before = past.holders.getOrDefault(row, now);
            if (!before.containsAll(now)) {
                Set<String> left = waysBack(before);
                left.removeAll(waysBack(now));
                moved.put(row, left);
            }
        });
        return moved;
    }

    private static Set<String> waysBack(Set<Holder> holders) {
        return holders.stream()
                .flatMap(holder -> Stream.ofNullable(holder.property.mappedBy()))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
