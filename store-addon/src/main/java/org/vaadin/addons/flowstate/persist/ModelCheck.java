package org.vaadin.addons.flowstate.persist;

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
final class ModelCheck {
    private final Set<Map.Entry<JavaType, Selection>> seen = new HashSet<>();

    private ModelCheck() {}

    static void run(JavaType type, Format<?> format, Spot root) {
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
                || Model.cases(declared).stream().anyMatch(type -> {
                    Model model = Model.of(type.getRawClass());
                    Model.Property next = model.property(((Path.Property) steps.getFirst()).name());
                    return switch (model.kind()) {
                        case SEQUENCE, MAP, OPTIONAL -> leads(Model.content(type), steps);
                        case OBJECT -> next != null && leads(next.typeIn(type), steps.subList(1, steps.size()));
                        default -> false;
                    };
                });
    }

    private void check(JavaType type, Spot spot) {
        if (!seen.add(Map.entry(type, spot.selection()))) {
            return;
        }
        Model model = Model.of(type.getRawClass());
        switch (model.kind()) {
            case SCALAR, CUSTOM -> {}
            case OPTIONAL, SEQUENCE, MAP -> {
                check(Model.content(type), spot);
                if (model.kind() == Model.Kind.MAP) {
                    check(Model.key(type), spot.whole());
                }
                if (Containers.empty(type) == null) {
                    throw spot.fault(
                            Reason.UNSUPPORTED,
                            "a " + type.getRawClass().getName() + " cannot be made. Declare a List, a Set or a Map.");
                }
            }
            case OBJECT ->
                model.properties().stream()
                        .filter(spot.selection()::keeps)
                        .forEach(property -> check(property.typeIn(type), spot.property(property.name())));
            case SEALED -> checkCases(type, spot);
            case OPEN ->
                throw spot.fault(
                        Reason.UNSUPPORTED,
                        "its type, " + type.getRawClass().getName() + ", does not say what to load. Use a record, a"
                                + " JavaBean or a sealed type, or exclude it. If the store's own type is generic, name it"
                                + " with Format.of(new TypeReference<...>() {}).");
        }
    }

    private void checkCases(JavaType sealed, Spot spot) {
        Set<@Nullable String> names = new HashSet<>();
        Map<String, Boolean> ignored = new HashMap<>();
        for (JavaType type : Model.cases(sealed)) {
            check(type, spot);
            Model model = Model.of(type.getRawClass());
            if (!names.add(model.caseName())) {
                throw spot.fault(
                        Reason.UNSUPPORTED,
                        "two cases are named '" + model.caseName() + "'. Give one another name with @JsonTypeName.");
            }
            // A change's path does not tell which case it passes through.
            for (Model.Property property : model.properties()) {
                if (ignored.computeIfAbsent(property.name(), name -> property.ignored()) != property.ignored()) {
                    throw spot.fault(
                            Reason.UNSUPPORTED,
                            "one case ignores '" + property.name() + "' and another does not. Rename one of the two.");
                }
            }
        }
    }
}
