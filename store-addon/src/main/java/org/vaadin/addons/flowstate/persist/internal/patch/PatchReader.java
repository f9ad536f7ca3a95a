package org.vaadin.addons.flowstate.persist.internal.patch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.json.DeclaredContainers;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.StoredProperty;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Revision;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Carries out operations on a store's value. One whose target is gone is skipped, and never lands on a neighbour. */
final class PatchReader {
    // Each key that is not where the patch says costs a search, which a forged patch could ask for without end.
    private static final int LONGEST_SEARCH = 2_000_000;

    private final Decoder decoder;
    private final JavaType type;
    private final JsonPlace root;

    private final Map<Revision, AmendedSet> amended = new HashMap<>();
    private int searched;

    private record AmendedSet(JavaType type, List<@Nullable Object> elements) {}

    PatchReader(Decoder decoder, JavaType type, JsonPlace root) {
        this.decoder = decoder;
        this.type = type;
        this.root = root;
    }

    /** Returns false if the operation was skipped. One on a part that is not stored here counts as done. */
    boolean apply(Operation operation, Revision whole) {
        Revision at = whole;
        JavaType declared = type;
        JsonPlace place = root;
        boolean derived = false;
        int lists = 0;
        for (int depth = 0; depth < operation.path().size(); depth++) {
            String token = operation.path().get(depth);
            boolean structural = depth == operation.path().size() - 1 && operation.isStructural();
            Object owner = at.value();
            Path.Step step;
            if (owner instanceof List) {
                JsonNode key = operation.keys().path(lists++);
                int index = Operation.index(token, place);
                declared = StoredType.content(declared);
                if (structural) {
                    return editList(operation, at, index, key, declared, place) || derived;
                }
                step = new Path.Index(find(at, index, key, place));

                place = place.item(index);
            } else if (owner instanceof Map<?, ?> map) {
                place = place.entry();
                Object sample = decoder.lenient() && !map.isEmpty()
                        ? map.keySet().iterator().next()
                        : null;
                step = new Path.Entry(decoder.key(token, StoredType.key(declared), sample, place));
                declared = StoredType.content(declared);
                if (structural) {
                    return editMap(operation, at, step, declared, place) || derived;
                }
            } else if (owner == null || StoredType.ofValue(owner).kind != StoredType.Layout.OBJECT) {
                return false;

            } else {
                StoredProperty property = place.stored(owner, token);
                if (!StoredType.ofValue(owner).knows(token)) {
                    decoder.onUnknown().run();
                }
                if (property == null || !isWritable(owner, token)) {
                    return true;
                }
                // A setter of another property may keep it up to date, which has yet to run.
                derived |= !(owner instanceof Record) && property.setter() == null;
                place = place.property(token);
                if (structural) {
                    throw place.damaged("a component can only be replaced.");
                }
                declared = property.typeIn(StoredType.narrow(declared, owner.getClass()));
                step = new Path.Property(token);
            }
            at = at.part(step);
            if (at == null) {
                return derived;
            }
        }
        if (operation.kind() == Operation.Verb.AMEND) {
            return amend(new SetChange(operation.value()), at, declared, place) || derived;
        }
        amended.remove(at);
        at.set(decoder.read(operation.value(), declared, at.value(), place));
        return true;
    }

    private boolean amend(SetChange change, Revision set, JavaType declared, JsonPlace place) {
        if (!(set.value() instanceof Collection<?> before) || !declared.isCollectionLikeType()) {
            return false;
        }
        JavaType content = StoredType.content(declared);
        JsonPlace item = place.item(0);
        change.applyTo(
                amended.computeIfAbsent(set, key -> new AmendedSet(declared, new ArrayList<>(before)))
                        .elements(),
                json -> decoder.read(json, content, null, item),
                element -> new Encoder(true).write(element, content, item));
        return true;
    }

    /** After the last operation, so that a set is built once however many of them change it. */
    void finish() {
        amended.forEach((revision, set) -> revision.set(DeclaredContainers.sequence(set.type(), set.elements())));
        amended.clear();
    }

    /** What no link can write follows from the other properties. */
    private static boolean isWritable(Object owner, String name) {
        Shape shape = Shape.of(owner.getClass());
        return shape.whyUnwritable(owner, requireNonNull(shape.member(name))) == null;
    }

    private boolean editList(
            Operation operation, Revision list, int index, JsonNode key, JavaType items, JsonPlace place) {
        if (operation.kind() == Operation.Verb.ADD) {
            Object item = decoder.read(operation.value(), items, null, place.item(index));
            if (key.isString() && list.hasKeyOf(item)) {
                return false;
            }
            int at = Math.min(index, list.size());
            list.add(new Path.Index(at), item);
            return at == index;
        }
        int found = find(list, operation.kind() == Operation.Verb.MOVE ? operation.from() : index, key, place);
        if (found < 0) {
            return false;
        }
        if (operation.kind() == Operation.Verb.MOVE) {
            int to = Math.min(index, list.size() - 1);
            list.move(found, to);

            return to == index;
        }
        list.remove(new Path.Index(found));

        return true;
    }

    private boolean editMap(Operation operation, Revision map, Path.Step entry, JavaType values, JsonPlace place) {
        if (operation.kind() == Operation.Verb.MOVE) {
            throw place.damaged("only the items of a list can move.");
        }
        if (operation.kind() == Operation.Verb.ADD) {
            map.add(entry, decoder.read(operation.value(), values, null, place));
            return true;
        }
        boolean present = map.part(entry) != null;
        map.remove(entry);
        return present;
    }

    /** The index of the item meant, or -1. It is looked for outwards from where the writer had it. */
    private int find(Revision list, int index, JsonNode key, JsonPlace place) {
        int size = list.size();
        if (!key.isString() || size == 0 || list.keyAt(0) == null) {
            return index < size ? index : -1;
        }
        int start = Math.min(index, size - 1);

        for (int tried = 0; tried < 2 * size; tried++) {
            int at = start + (tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2);
            if (tried > 0 && ++searched > LONGEST_SEARCH) {
                throw place.fault(Reason.TOO_BIG, "a patch names too many items that are not where it says.");
            }
            if (at >= 0 && at < size && keyAt(list, at, place).equals(key)) {
                return at;
            }
        }
        return -1;
    }

    private static JsonNode keyAt(Revision list, int index, JsonPlace place) {
        Object key = list.keyAt(index);
        return key == null ? Json.NODES.nullNode() : PatchWriter.key(key, place);
    }
}
