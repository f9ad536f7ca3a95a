package org.vaadin.addons.flowstate.persist;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Revision;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Carries out operations on a store's value. One whose target is gone is skipped, and never lands on a neighbour. */
final class PatchReader {
    // Each key that is not where the patch says costs a search, which a forged patch could ask for without end.
    private static final int LONGEST_SEARCH = 2_000_000;

    private final Decoder decoder;
    private final JavaType type;
    private final Spot root;
    private final @Nullable Object ours;
    private final IdentityHashMap<Revision, KeyOrder> orders = new IdentityHashMap<>();
    private int searched;

    /** In a merge, {@code ours} is the value that the operations led to where they were made. For a patch it is null. */
    PatchReader(Decoder decoder, JavaType type, Spot root, @Nullable Object ours) {
        this.ours = ours;
        this.decoder = decoder;
        this.type = type;
        this.root = root;
    }

    /** Returns false if the operation was skipped. One on a part that is not stored here counts as done. */
    boolean apply(Operation operation, Revision whole) {
        Revision at = whole;
        JavaType declared = type;
        Spot spot = root;
        Object meant = ours;
        int lists = 0;
        for (int depth = 0; depth < operation.path().size(); depth++) {
            String token = operation.path().get(depth);
            boolean structural = depth == operation.path().size() - 1 && operation.kind() != Operation.Kind.REPLACE;
            Object owner = at.value();
            Path.Step step;
            if (owner instanceof List) {
                JsonNode key = operation.keys().path(lists++);
                int index = Operation.index(token, spot);
                declared = Model.content(declared);
                if (structural) {
                    return editList(operation, at, index, key, declared, spot);
                }
                step = new Path.Index(find(at, index, key, spot));
                meant = below(meant, new Path.Index(index));
                spot = spot.item(index);
            } else if (owner instanceof Map<?, ?> map) {
                spot = spot.entry();
                Object sample = decoder.lenient() && !map.isEmpty()
                        ? map.keySet().iterator().next()
                        : null;
                step = new Path.Entry(decoder.key(token, Model.key(declared), sample, spot));
                declared = Model.content(declared);
                if (structural) {
                    return editMap(operation, at, step, declared, spot);
                }
                meant = below(meant, step);
            } else if (owner == null || Model.ofValue(owner).kind() != Model.Kind.OBJECT) {
                return false;
            } else if (meant != null && meant.getClass() != owner.getClass()) {
                // Another case of a sealed type, whose components only share their names.
                return false;
            } else {
                Model.Property property = Model.ofValue(owner).property(token);
                // A bean's property without a setter follows from the others.
                if (property == null
                        || !spot.selection().keeps(property)
                        || (!(owner instanceof Record) && property.setter() == null)) {
                    return true;
                }
                spot = spot.property(token);
                if (structural) {
                    throw spot.damaged("a component can only be replaced.");
                }
                declared = property.typeIn(Model.narrow(declared, owner.getClass()));
                step = new Path.Property(token);
                meant = below(meant, step);
            }
            at = at.part(step);
            if (at == null) {
                return false;
            }
        }
        JsonNode value = operation.value();
        if (operation.former().isArray() && at.value() instanceof Set) {
            value = mergedSet(operation, new Encoder(true).write(at.value(), declared, spot));
        } else if (operation.former().isObject() && at.value() instanceof Map) {
            value = reorderedMap(operation, new Encoder(true).write(at.value(), declared, spot));
        }
        at.set(decoder.read(value, declared, at.value(), spot));
        return true;
    }

    private static @Nullable Object below(@Nullable Object value, Path.Step step) {
        return value == null ? null : Path.root().child(step).read(value);
    }

    /** One map replaces another only to put its entries in another order, which is no claim on what they hold. */
    private static JsonNode reorderedMap(Operation operation, JsonNode present) {
        ObjectNode ordered = Json.NODES.objectNode();
        operation.value().propertyNames().stream().filter(present::has).forEach(ordered::putNull);
        present.forEachEntry(ordered::set);
        return ordered;
    }

    /** Elements are compared as JSON, so only what is stored of them counts, and they need no {@code equals}. */
    private static JsonNode mergedSet(Operation operation, JsonNode present) {
        Set<JsonNode> former = elements(operation.former());
        Set<JsonNode> merged = elements(present);
        if (merged.equals(former)) {
            return operation.value();
        }
        Set<JsonNode> wanted = elements(operation.value());
        merged.removeIf(element -> former.contains(element) && !wanted.contains(element));
        wanted.stream().filter(element -> !former.contains(element)).forEach(merged::add);
        return Json.NODES.arrayNode().addAll(merged);
    }

    private static Set<JsonNode> elements(JsonNode array) {
        return new LinkedHashSet<>(array.values());
    }

    private boolean editList(Operation operation, Revision list, int index, JsonNode key, JavaType items, Spot spot) {
        if (operation.kind() == Operation.Kind.ADD) {
            return addItem(operation, list, index, key, items, spot);
        }
        int found = find(list, operation.kind() == Operation.Kind.MOVE ? operation.from() : index, key, spot);
        if (found < 0) {
            return false;
        }
        KeyOrder order = orders.get(list);
        if (operation.kind() == Operation.Kind.MOVE) {
            int to = Math.min(index, list.size() - 1);
            list.move(found, to);
            if (order != null) {
                order.add(to, order.remove(found));
            }
            return to == index;
        }
        list.remove(new Path.Index(found));
        if (order != null) {
            order.remove(found);
        }
        return true;
    }

    private boolean addItem(Operation operation, Revision list, int index, JsonNode key, JavaType items, Spot spot) {
        Object item = decoder.read(operation.value(), items, null, spot.item(index));
        if (key.isString() && list.hasKeyOf(item)) {
            return false;
        }
        int at = Math.min(index, list.size());
        list.add(new Path.Index(at), item);
        KeyOrder order = orders.get(list);
        if (order != null) {
            order.add(at, keyAt(list, at, spot));
        }
        return at == index;
    }

    private boolean editMap(Operation operation, Revision map, Path.Step entry, JavaType values, Spot spot) {
        if (operation.kind() == Operation.Kind.MOVE) {
            throw spot.damaged("only the items of a list can move.");
        }
        if (operation.kind() == Operation.Kind.ADD) {
            map.add(entry, decoder.read(operation.value(), values, null, spot));
            return true;
        }
        boolean present = map.part(entry) != null;
        map.remove(entry);
        return present;
    }

    /**
     * The index of the item meant, or -1. A patch looks for it outwards from where the writer had it. A merge has read the
     * whole list anyway, and may name all of its items, so it makes an index.
     */
    private int find(Revision list, int index, JsonNode key, Spot spot) {
        int size = list.size();
        if (!key.isString() || size == 0 || list.keyAt(0) == null) {
            return index < size ? index : -1;
        }
        int start = Math.min(index, size - 1);
        if (ours != null && !keyAt(list, start, spot).equals(key)) {
            return orders.computeIfAbsent(list, unknown -> orderOf(list, spot)).indexOf(key);
        }
        for (int tried = 0; tried < 2 * size; tried++) {
            int at = start + (tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2);
            if (tried > 0 && ++searched > LONGEST_SEARCH) {
                throw spot.fault(Reason.TOO_BIG, "a patch names too many items that are not where it says.");
            }
            if (at >= 0 && at < size && keyAt(list, at, spot).equals(key)) {
                return at;
            }
        }
        return -1;
    }

    private static KeyOrder orderOf(Revision list, Spot spot) {
        KeyOrder order = new KeyOrder();
        for (int i = 0; i < list.size(); i++) {
            order.add(i, keyAt(list, i, spot));
        }
        return order;
    }

    private static JsonNode keyAt(Revision list, int index, Spot spot) {
        Object key = list.keyAt(index);
        return key == null ? Json.NODES.nullNode() : PatchWriter.key(key, spot);
    }
}
