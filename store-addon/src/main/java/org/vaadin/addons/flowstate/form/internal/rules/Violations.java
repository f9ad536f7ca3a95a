package org.vaadin.addons.flowstate.form.internal.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Message;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/** Finds the parts of a form that violations of Bean Validation are about. */
public final class Violations {
    private Violations() {}

    /** From the bean that was validated, with the names that links give its properties. */
    public static Path pathOf(ConstraintViolation<?> violation) {
        Path path = Path.root();
        for (var node : violation.getPropertyPath()) {
            Object holder = Values.peek(violation.getRootBean(), path);
            if (node.isInIterable() && !(holder instanceof List || holder instanceof Map)) {
                // No path leads into an array or a set.
                return path;
            }
            if (node.getIndex() != null || node.getKey() != null) {
                path = path.child(
                        node.getIndex() != null ? new Path.Index(node.getIndex()) : new Path.Entry(node.getKey()));
            }
            if (node.getKind() == ElementKind.PROPERTY && node.getName() != null) {
                path = path.child(stepTo(node.getName(), Values.peek(violation.getRootBean(), path)));
            }
        }
        return path;
    }

    /** Bean Validation names a property after the field or after the getter, whichever has the constraint. */
    static Path.Property stepTo(String name, @Nullable Object owner) {
        Member member = owner == null ? null : Shape.of(Lazy.classOf(owner)).memberOrField(name);
        return member == null ? new Path.Property(name) : member.step();
    }

    static Text text(ConstraintViolation<Object> violation) {
        Revalidation again = new Revalidation(
                violation.getPropertyPath().toString(),
                violation.getMessageTemplate(),
                List.copyOf(violation.getConstraintDescriptor().getGroups()),
                violation.getMessage());
        return new Text.Reworded(again, violation.getRootBean(), violation.getMessage());
    }

    /** Bean Validation words a message only as it validates. */
    private record Revalidation(String property, String template, List<Class<?>> groups, String otherwise)
            implements Message<@Nullable Object> {
        @Override
        public String about(@Nullable Object bean) {
            Class<?>[] wanted = groups.toArray(new Class<?>[0]);
            Object root = requireNonNull(bean);
            boolean own = !property.isEmpty()
                    && Validators.whole()
                                    .getConstraintsForClass(root.getClass())
                                    .getConstraintsForProperty(property)
                            != null;
            // The whole bean only if the property by itself does not give it.
            return Stream.<Supplier<Set<ConstraintViolation<Object>>>>of(
                            () -> own ? Validators.whole().validateProperty(root, property, wanted) : Set.of(),
                            () -> Validators.whole().validate(root, wanted))
                    .flatMap(validation -> Constraints.check(validation).stream())
                    .filter(violation -> violation.getMessageTemplate().equals(template)
                            && violation.getPropertyPath().toString().equals(property))
                    .map(ConstraintViolation::getMessage)
                    .findFirst()
                    .orElse(otherwise);
        }
    }

    /** A save validates each entity by itself, and often a copy of it. What cannot be placed goes to the root. */
    public static Map<Path, String> locate(Throwable failure, Object value, Origins origins) {
        Map<Path, String> found = new LinkedHashMap<>();
        for (ConstraintViolation<?> violation : requireNonNullElse(
                ((ConstraintViolationException) failure).getConstraintViolations(), Set.<ConstraintViolation<?>>of())) {
            Object bean = violation.getLeafBean();
            Path property = Path.root();
            for (var node : violation.getPropertyPath()) {
                property = node.getKind() == ElementKind.PROPERTY
                        ? Path.root().child(stepTo(node.getName(), bean))
                        : node.getKind() == ElementKind.BEAN ? Path.root() : property;
            }
            Path below = property;
            List<Path> places = new ArrayList<>();
            // A child that refers back to its parent leads to each bean once more, as it was before it was edited.
            Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            Walk.visit(value, (path, part) -> {
                if (bean != null
                        && seen.add(origins.original(part))
                        && isVersion(part, Lazy.behind(bean), below, origins)) {
                    places.add(path.resolve(below));
                }
            });
            if (places.isEmpty()) {
                found.putIfAbsent(Path.root(), (below.size() == 0 ? "" : below + ": ") + violation.getMessage());
            }
            places.forEach(place -> found.putIfAbsent(place, violation.getMessage()));
        }
        return found;
    }

    private static boolean isVersion(Object part, Object bean, Path property, Origins origins) {
        if (part.getClass() != bean.getClass()) {
            return false;
        }
        Entities.Row row = Entities.rowOf(part);
        return origins.original(part) == bean
                || (row != null
                        ? row.equals(Entities.rowOf(bean))
                        : property.size() > 0 && Values.same(Values.peek(part, property), Values.peek(bean, property)));
    }
}
