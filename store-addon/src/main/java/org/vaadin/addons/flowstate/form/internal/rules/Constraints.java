package org.vaadin.addons.flowstate.form.internal.rules;

import static java.util.Objects.requireNonNull;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/**
 * Applies Bean Validation one property and one class at a time, and follows {@code @Valid} by itself, so that an edit
 * checks only what lies on its path. Loaded only once a rule asks for annotations.
 */
final class Constraints {
    private static final Set<Class<?>> REQUIRING = Set.of(NotNull.class, NotBlank.class, NotEmpty.class);

    private final Findings findings;
    private final StoreInstance<?> store;
    private final Origins origins;
    private final int rule;
    private final Set<Object> ancestors = Collections.newSetFromMap(new IdentityHashMap<>());
    private List<Path.Step> focus = List.of();
    private boolean shallow;

    Constraints(Findings findings, StoreInstance<?> store, Origins origins, int rule) {
        this.findings = findings;
        this.store = store;
        this.origins = origins;
        this.rule = rule;
    }

    /** Checks what lies between a site and a changed position and, unless {@code onlyShape}, all that lies below. */
    void inspect(Path site, @Nullable Object value, List<Class<?>> groups, Path changed, boolean onlyShape) {
        focus = changed.steps();
        shallow = onlyShape;
        cascade(site, value, groups.isEmpty() ? List.of(Default.class) : groups);
    }

    private void cascade(Path at, @Nullable Object given, List<Class<?>> groups) {
        Values.requireDepth(at.size());
        Object value = Lazy.behind(given);
        if (value == null
                || !Lazy.isLoaded(value)
                || (shallow && at.size() >= focus.size() && !(value instanceof Set))) {
            return;
        }
        Path.Step only = at.size() < focus.size() ? focus.get(at.size()) : null;
        if (only != null && !(only instanceof Path.Property) && !(value instanceof Set)) {
            cascade(at.child(only), Path.root().child(only).read(value), groups);
        } else if (value instanceof List || value instanceof Map) {
            Walk.children(value, (step, item) -> cascade(at.child(step), item, groups));
        } else if (value instanceof Iterable || value instanceof Object[] || value instanceof Optional) {
            opaque(at, value, groups);
        } else if (ancestors.add(origins.original(value))) {
            bean(at, value, groups, only);
            ancestors.remove(origins.original(value));
        }
    }

    /** No path leads into an array, an optional or a set that is not linked to as rows, so it answers for all that it holds. */
    private void opaque(Path at, Object container, List<Class<?>> groups) {
        Iterable<?> items = switch (container) {
            case Object[] array -> Arrays.asList(array);
            case Optional<?> optional -> optional.stream().toList();
            default -> (Iterable<?>) container;
        };
        Map<ConstraintViolation<Object>, Path> violations = new HashMap<>();
        int index = 0;
        for (Object item : items) {
            Path row = at.child(new Path.Index(index++));
            if (item != null && Lazy.isLoaded(item)) {
                boolean linked = container instanceof Set
                        && store.pathOf(row)
                                .filter(path -> path.last() instanceof Path.Key)
                                .isPresent();
                check(() -> Validators.whole().validate(Lazy.behind(item), array(groups)))
                        .forEach(violation ->
                                violations.put(violation, linked ? row.resolve(Violations.pathOf(violation)) : at));
            }
        }
        file(at, true, violations.keySet(), violation -> requireNonNull(violations.get(violation)));
    }

    private void bean(Path at, Object bean, List<Class<?>> groups, Path.@Nullable Step only) {
        BeanDescriptor type = Validators.whole().getConstraintsForClass(bean.getClass());
        Function<ConstraintViolation<Object>, Path> place = violation -> at.resolve(Violations.pathOf(violation));
        if (type.hasConstraints()) {
            file(at, true, check(() -> Validators.classLevel().validate(bean, array(groups))), place);
        }
        descriptors(bean).forEach((step, properties) -> {
            Member member = Shape.of(bean.getClass()).member(step.name());
            // A constraint on a getter that no path can read, such as isConsistent(), may read anything.
            boolean computed = member == null || (member.field() == null && !(bean instanceof Record));
            if (only != null && !only.equals(step) && !computed) {
                return;
            }
            Object value = member == null ? null : member.peek(bean);
            Set<ConstraintViolation<Object>> violations = new HashSet<>();
            for (PropertyDescriptor property : Lazy.isLoaded(value) ? properties : List.<PropertyDescriptor>of()) {
                violations.addAll(check(
                        () -> Validators.whole().validateProperty(bean, property.getPropertyName(), array(groups))));
            }
            file(at.child(step), false, violations, place);
            List<Class<?>> inner = cascaded(properties, groups);
            if (inner != null) {
                cascade(at.child(step), value, inner);
            }
        });
    }

    /** A field and its getter may each have constraints, under names of their own. */
    private static Map<Path.Property, List<PropertyDescriptor>> descriptors(Object bean) {
        return Validators.whole().getConstraintsForClass(bean.getClass()).getConstrainedProperties().stream()
                .collect(Collectors.groupingBy(property -> Violations.stepTo(property.getPropertyName(), bean)));
    }

    /** A constraint that needs what is not loaded is left to the save. */
    static Set<ConstraintViolation<Object>> check(Supplier<Set<ConstraintViolation<Object>>> validation) {
        return Lazy.ifLoaded(validation, Set.of());
    }

    private void file(
            Path site,
            boolean classLevel,
            Set<ConstraintViolation<Object>> violations,
            Function<ConstraintViolation<Object>, Path> place) {
        Finding.Source source = new Finding.Source(rule, 2 * site.size() + (classLevel ? 1 : 0));
        Map<Path, List<Finding>> found = new HashMap<>();
        violations.stream()
                .sorted(Comparator.comparing(
                                (ConstraintViolation<Object> v) -> !isRequiring(v.getConstraintDescriptor()))
                        .thenComparing(ConstraintViolation::getMessage))
                .forEach(violation -> found.computeIfAbsent(place.apply(violation), any -> new ArrayList<>())
                        .add(Finding.error(source, Violations.text(violation))));
        findings.spread(site, source, found);
    }

    /** The groups that hold beyond a property; null if it is not marked {@code @Valid}. */
    private static @Nullable List<Class<?>> cascaded(List<PropertyDescriptor> properties, List<Class<?>> groups) {
        CascadableDescriptor marked = properties.stream()
                .flatMap(property -> Stream.<CascadableDescriptor>concat(
                        Stream.of(property), property.getConstrainedContainerElementTypes().stream()))
                .filter(CascadableDescriptor::isCascaded)
                .findFirst()
                .orElse(null);
        if (marked == null) {
            return null;
        }
        Map<Class<?>, Class<?>> conversions = new HashMap<>();
        marked.getGroupConversions().forEach(conversion -> conversions.put(conversion.getFrom(), conversion.getTo()));
        return groups.stream()
                .<Class<?>>map(group -> conversions.getOrDefault(group, group))
                .toList();
    }

    /** Whether the annotations of the value {@code depth} steps down a path demand what is at its end. Tracks. */
    static boolean requires(State<?> root, int depth, Path path, List<Class<?>> given) {
        List<Class<?>> groups = given.isEmpty() ? List.of(Default.class) : given;
        for (int size = depth + 1; size <= path.size() && groups != null; size++) {
            Path at = Paths.prefix(path, size);
            if (at.last() instanceof Path.Property step) {
                State<@Nullable Object> holder = root.at(at.parent());
                Object bean = Lazy.behind(holder.peek());
                // Depends on the holder's class, and not on what it holds.
                holder.as(Values.<Class<Object>>cast(bean == null ? Object.class : bean.getClass()))
                        .exists()
                        .get();
                List<PropertyDescriptor> properties =
                        bean == null ? null : descriptors(bean).get(step);
                if (properties == null) {
                    return false;
                }
                if (size == path.size()) {
                    Class<?>[] wanted = array(groups);
                    return properties.stream()
                            .map(property -> property.findConstraints().unorderedAndMatchingGroups(wanted))
                            .flatMap(found -> found.getConstraintDescriptors().stream())
                            .anyMatch(Constraints::isRequiring);
                }
                groups = cascaded(properties, groups);
            }
        }
        return false;
    }

    private static boolean isRequiring(ConstraintDescriptor<?> constraint) {
        return REQUIRING.contains(constraint.getAnnotation().annotationType())
                || constraint.getComposingConstraints().stream().anyMatch(Constraints::isRequiring);
    }

    private static Class<?>[] array(List<Class<?>> groups) {
        return groups.toArray(new Class<?>[0]);
    }
}
