package org.vaadin.addons.flowstate.persist.internal.json;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.Path;
import tools.jackson.databind.JavaType;

/** Finds, as a store starts, what could be written but never read back, and paths that name nothing. */
public final class ModelCheck {
    private final Set<Map.Entry<JavaType, StoredParts>> seen = new HashSet<>();

    private ModelCheck() {}

    public static void run(JavaType type, FormatSettings format, JsonPlace root) {
        Stream.concat(format.included().stream(), format.excluded().stream()).forEach(path -> {
            if (!leads(type, path.steps())) {
                throw new IllegalArgumentException("Store '" + root.store() + "' has no " + path
                        + " to include or exclude. Give the whole path, starting at the store's own type.");
            }
        });
        new ModelCheck().check(type, root);
    }

    private static boolean leads(JavaType declared, List<Path.Step> steps) {
        return steps.isEmpty()
                || StoredType.cases(declared).stream().anyMatch(type -> {
                    StoredType model = StoredType.of(type.getRawClass());
                    StoredProperty next = model.property(((Path.Property) steps.getFirst()).name());
                    return switch (model.kind) {
                        case SEQUENCE, MAP, OPTIONAL -> leads(StoredType.content(type), steps);
                        case OBJECT -> next != null && leads(next.typeIn(type), steps.subList(1, steps.size()));
                        default -> false;
                    };
                });
    }

    private void check(JavaType type, JsonPlace place) {
        if (!seen.add(Map.entry(type, place.selection()))) {
            return;
        }
        StoredType model = StoredType.of(type.getRawClass());
        switch (model.kind) {
            case SCALAR, CUSTOM -> {}
            case OPTIONAL, SEQUENCE, MAP -> {
                check(StoredType.content(type), place);
                if (model.kind == StoredType.Layout.MAP) {
                    check(StoredType.key(type), place.whole());
                }
                if (DeclaredContainers.empty(type) == null) {
                    throw place.fault(
                            Reason.UNSUPPORTED,
                            "a " + type.getRawClass().getName() + " cannot be made. Declare a List, a Set or a Map.");
                }
            }
            case OBJECT ->
                place.stored(model).forEach(property -> check(property.typeIn(type), place.property(property.name())));
            case SEALED -> checkCases(type, place);
            case OPEN ->
                throw place.fault(
                        Reason.UNSUPPORTED,
                        "its type, " + type.getRawClass().getName() + ", does not say what to load. Use a record, a"
                                + " JavaBean or a sealed type, or exclude it. If the store's own type is generic, name it"
                                + " with Format.of(new TypeReference<...>() {}).");
        }
    }

    private void checkCases(JavaType sealed, JsonPlace place) {
        Set<@Nullable String> names = new HashSet<>();
        Map<String, Boolean> ignored = new HashMap<>();
        for (JavaType type : StoredType.cases(sealed)) {
            check(type, place);
            StoredType model = StoredType.of(type.getRawClass());
            if (!names.add(model.caseName)) {
                throw place.fault(
                        Reason.UNSUPPORTED,
                        "two cases are named '" + model.caseName + "'. Give one another name with @JsonTypeName.");
            }
            // A change's path does not tell which case it passes through.
            for (StoredProperty property : model.properties()) {
                if (ignored.computeIfAbsent(property.name(), name -> property.ignored()) != property.ignored()) {
                    throw place.fault(
                            Reason.UNSUPPORTED,
                            "one case ignores '" + property.name() + "' and another does not. Rename one of the two.");
                }
            }
        }
    }
}
