package org.vaadin.addons.flowstate.persist.internal.patch;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.internal.json.Decoder;
import org.vaadin.addons.flowstate.persist.internal.json.Encoder;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.persist.internal.json.JsonPlace;
import org.vaadin.addons.flowstate.persist.internal.json.Scalars;
import org.vaadin.addons.flowstate.persist.internal.json.StoredParts;
import org.vaadin.addons.flowstate.persist.internal.json.StoredType;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import tools.jackson.databind.JavaType;

/**
 * Decides which keys one commit's patch may name: those that follow from what is stored of their items. Any other key would
 * give away a part that is left out, and would match no item where the patch is read.
 */
final class StoredKeys {
    private static final ClassValue<Boolean> IGNORING = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return ignoresAny(Json.type(type), new HashSet<>());
        }
    };

    private final @Nullable Object before;
    private final @Nullable Object after;
    private final Map<Path, Boolean> decided = new HashMap<>();

    StoredKeys(@Nullable Object before, @Nullable Object after) {
        this.before = before;
        this.after = after;
    }

    /** Whether the key at this depth of a change's path is stored, given the types that the list's items may have. */
    boolean has(Change change, int depth, List<JavaType> types, JsonPlace list) {
        if (list.selection().equals(StoredParts.ALL) && types.stream().noneMatch(StoredKeys::mayIgnore)) {
            return true;
        }
        return decided.computeIfAbsent(Paths.prefix(change.path(), depth + 1), at -> {
            Object item = item(at, change);
            return item != null && (isProperty(at, item, list) || survives(at, item, types, list));
        });
    }

    private static boolean mayIgnore(JavaType type) {
        return type.hasGenericTypes() ? ignoresAny(type, new HashSet<>()) : IGNORING.get(type.getRawClass());
    }

    // Collections are not looked into: nobody keys an item by the items of a list inside it.
    private static boolean ignoresAny(JavaType declared, Set<JavaType> seen) {
        return seen.add(declared)
                && StoredType.cases(declared).stream().anyMatch(type -> {
                    StoredType model = StoredType.of(type.getRawClass());
                    return switch (model.kind) {
                        case OPTIONAL -> ignoresAny(StoredType.content(type), seen);
                        case OBJECT ->
                            model.properties().stream()
                                    .anyMatch(
                                            property -> property.ignored() || ignoresAny(property.typeIn(type), seen));
                        default -> false;
                    };
                });
    }

    private @Nullable Object item(Path path, Change change) {
        if (path.size() == change.path().size()) {
            return change instanceof Change.Remove ? change.before() : change.after();
        }
        Object item = path.read(after);
        return item != null ? item : path.read(before);
    }

    // The usual case, at a cost that does not grow with the item.
    private static boolean isProperty(Path path, Object item, JsonPlace list) {
        Object key = ((Path.Key) path.last()).key();
        return StoredType.ofValue(key).kind == StoredType.Layout.SCALAR
                && list.stored(StoredType.ofValue(item)).stream()
                        .anyMatch(property -> key.equals(property.read(item, list)));
    }

    private static boolean survives(Path path, Object item, List<JavaType> types, JsonPlace list) {
        JavaType type = StoredType.narrow(types.getFirst(), Scalars.classOf(item));
        try {
            Object loaded = new Decoder(false).read(new Encoder(false).write(item, type, list), type, null, list);
            return loaded != null && path.skip(path.size() - 1).read(List.of(loaded)) != null;
        } catch (Exception keyNeedsWhatIsLeftOut) {
            return false;
        }
    }
}
