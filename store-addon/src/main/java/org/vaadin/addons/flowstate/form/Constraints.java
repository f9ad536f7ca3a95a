package org.vaadin.addons.flowstate.form;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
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
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;

/**
 * Applies Bean Validation one property and one class at a time, and follows {@code @Valid} by itself, so that an edit
 * checks only what lies on its path. Loaded only once a rule asks for annotations.
 */
final class Constraints {
    private static final Set<Class<?>> REQUIRING = Set.of(NotNull.class, NotBlank.class, NotEmpty.class);

    private final Ledger ledger;
    private final Lineage lineage;
    private final int rule;
    private final Set<Object> ancestors = Collections.newSetFromMap(new IdentityHashMap<>());
    private List<Path.Step> focus = List.of();
    private boolean shallow;

    Constraints(Ledger ledger, Lineage lineage, int rule) {
        this.ledger = ledger;
        this.lineage = lineage;
        this.rule = rule;
    }

    /** Checks what lies between a site and a changed position and, unless {@code onlyShape}, all that lies below. */
    void inspect(Path site, @Nullable Object value, List<Class<?>> groups, Path changed, boolean onlyShape) {
        focus = changed.steps();
        shallow = onlyShape;
        cascade(site, value, groups.isEmpty() ? List.of(Default.class) : groups);
    }

    private void cascade(Path at, @Nullable Object value, List<Class<?>> groups) {
        if (value == null || (shallow && at.size() >= focus.size() && !(value instanceof Set))) {
            return;
        }
        Path.Step only = at.size() < focus.size() ? focus.get(at.size()) : null;
        if (only != null && !(only instanceof Path.Property)) {
            cascade(at.child(only), Path.root().child(only).read(value), groups);
        } else if (value instanceof List<?> list) {
            int index = 0;
            for (Object item : list) {
                cascade(at.child(new Path.Index(index++)), item, groups);
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> cascade(at.child(new Path.Entry(key)), item, groups));
        } else if (value instanceof Iterable || value instanceof Object[] || value instanceof Optional) {
            opaque(at, value, groups);
        } else if (ancestors.add(lineage.original(value))) {
            bean(at, value, groups, only);
            ancestors.remove(lineage.original(value));
        }
    }

    /** No path leads into a set, an array or an optional, so it answers for all that it holds. */
    private void opaque(Path at, Object container, List<Class<?>> groups) {
        Iterable<?> items = switch (container) {
            case Object[] array -> Arrays.asList(array);
            case Optional<?> optional -> optional.stream().toList();
            default -> (Iterable<?>) container;
        };
        Set<ConstraintViolation<Object>> violations = new HashSet<>();
        for (Object item : items) {
            if (item != null) {
                violations.addAll(Validators.whole().validate(item, array(groups)));
            }
        }
        file(at, true, violations, violation -> at);
    }

    private void bean(Path at, Object bean, List<Class<?>> groups, Path.@Nullable Step only) {
        BeanDescriptor type = Validators.whole().getConstraintsForClass(bean.getClass());
        if (type.hasConstraints()) {
            file(at, true, Validators.classLevel().validate(bean, array(groups)), violation -> place(at, violation, 0));
        }
        for (PropertyDescriptor property : type.getConstrainedProperties()) {
            Path.Step step = new Path.Property(property.getPropertyName());
            // A constraint on a getter that no path can read, such as isConsistent(), may read anything.
            boolean computed = Validators.isComputed(bean.getClass(), property.getPropertyName());
            if (only == null || only.equals(step) || computed) {
                Path path = at.child(step);
                file(
                        path,
                        false,
                        Validators.whole().validateProperty(bean, property.getPropertyName(), array(groups)),
                        violation -> place(path, violation, 1));
                List<Class<?>> inner = cascaded(property, groups);
                if (inner != null) {
                    cascade(path, Path.root().child(step).read(bean), inner);
                }
            }
        }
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
                        .add(Finding.error(source, new Text.Fixed(violation.getMessage()))));
        ledger.spread(site, source, found);
    }

    private static Path place(Path start, ConstraintViolation<Object> violation, int skipped) {
        Path path = start;
        int seen = 0;
        for (var node : violation.getPropertyPath()) {
            if (seen++ < skipped) {
                continue;
            }
            if (node.getIndex() != null) {
                Path item = path.child(new Path.Index(node.getIndex()));
                // An array has indexes too, but no path leads into it.
                path = item.skip(start.size() - skipped).read(violation.getRootBean()) == null
                                && !(path.skip(start.size() - skipped).read(violation.getRootBean()) instanceof List)
                        ? path
                        : item;
            } else if (node.getKey() != null) {
                path = path.child(new Path.Entry(node.getKey()));
            }
            if (node.getKind() == ElementKind.PROPERTY && node.getName() != null) {
                path = path.child(new Path.Property(node.getName()));
            }
        }
        return path;
    }

    /** The groups that hold beyond a property; null if it is not marked {@code @Valid}. */
    private static @Nullable List<Class<?>> cascaded(PropertyDescriptor property, List<Class<?>> groups) {
        CascadableDescriptor marked = property.isCascaded()
                ? property
                : property.getConstrainedContainerElementTypes().stream()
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
            Path at = Plugins.prefix(path, size);
            if (at.last() instanceof Path.Property(String name)) {
                State<@Nullable Object> holder = root.at(at.parent());
                Object bean = holder.peek();
                // Depends on the holder's class, and not on what it holds.
                holder.as(Plugins.<Class<Object>>cast(bean == null ? Object.class : bean.getClass()))
                        .exists()
                        .get();
                PropertyDescriptor property = bean == null
                        ? null
                        : Validators.whole()
                                .getConstraintsForClass(bean.getClass())
                                .getConstraintsForProperty(name);
                if (property == null) {
                    return false;
                }
                if (size == path.size()) {
                    return property
                            .findConstraints()
                            .unorderedAndMatchingGroups(array(groups))
                            .getConstraintDescriptors()
                            .stream()
                            .anyMatch(Constraints::isRequiring);
                }
                groups = cascaded(property, groups);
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
