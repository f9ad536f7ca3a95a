package org.vaadin.addons.flowstate.persist;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Revision;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Carries out operations on a store's value. One whose target is gone is skipped, and never lands on a neighbour. */
final class PatchReader {
    // Each key that is not where the patch says costs a search, which a forged patch could ask for without end.
    private static final int LONGEST_SEARCH = 2_000_000;

    private final Decoder decoder;
    private final JavaType type;
    private final Spot root;
    private int searched;

    PatchReader(Decoder decoder, JavaType type, Spot root) {
        this.decoder = decoder;
        this.type = type;
        this.root = root;
    }

    /** Returns false if the operation was skipped. One on a part that is not stored here counts as done. */
    boolean apply(Operation operation, Revision whole) {
        Revision at = whole;
        JavaType declared = type;
        Spot spot = root;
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
            } else if (owner == null || Model.ofValue(owner).kind() != Model.Kind.OBJECT) {
                return false;
            } else {
                Model.Property property = Model.ofValue(owner).property(token);
                // A bean's property without a setter follows from the others.
                if (property == null
                        || !spot.selection().keeps(property)
                        || (!(owner instanceof Record)
                                && property.setter() == null
                                && depth == operation.path().size() - 1)) {
                    return true;
                }
                spot = spot.property(token);
                if (structural) {
                    throw spot.damaged("a component can only be replaced.");
                }
                declared = property.typeIn(Model.narrow(declared, owner.getClass()));
                step = new Path.Property(token);
            }
            at = at.part(step);
            if (at == null) {
                return false;
            }
        }
        JsonNode value = operation.formerSet().isArray() && at.value() instanceof Set
                ? mergedSet(operation, new Encoder(true).write(at.value(), declared, spot))
                : operation.value();
        at.set(decoder.read(value, declared, at.value(), spot));
        return true;
    }

    /** Elements are compared as JSON, so only what is stored of them counts, and they need no {@code equals}. */
    private static JsonNode mergedSet(Operation operation, JsonNode present) {
        Set<JsonNode> former = elements(operation.formerSet());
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
            Object item = decoder.read(operation.value(), items, null, spot.item(index));
            if (key.isString() && list.hasKeyOf(item)) {
                return false;
            }
            boolean fits = index <= list.size();
            list.add(new Path.Index(Math.min(index, list.size())), item);
            return fits;
        }
        int found = find(list, operation.kind() == Operation.Kind.MOVE ? operation.from() : index, key, spot);
        if (found < 0) {
            return false;
        }
        if (operation.kind() == Operation.Kind.MOVE) {
            list.move(found, Math.min(index, list.size() - 1));
            return index < list.size();
        }
        list.remove(new Path.Index(found));
        return true;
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

    /** The index of the item meant, or -1. It is looked for outwards from where the writer had it. */
    private int find(Revision list, int index, JsonNode key, Spot spot) {
        int size = list.size();
        if (!key.isString() || size == 0 || list.keyAt(0) == null) {
            return index < size ? index : -1;
        }
        int start = Math.min(index, size - 1);
        for (int tried = 0; tried < 2 * size; tried++) {
            int at = start + (tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2);
            if (tried > 0 && ++searched > LONGEST_SEARCH) {
                throw spot.fault(Reason.TOO_BIG, "a patch names too many items that are not where it says.");
            }
            Object own = at >= 0 && at < size ? list.keyAt(at) : null;
            if (own != null && PatchWriter.key(own, spot).equals(key)) {
                return at;
            }
        }
        return -1;
    }
}
