package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies a JavaBean field by field, so that an id or a version without a setter comes along, and then calls setters on
 * the copy. One that may reach beyond its bean runs in a {@link Sandbox}. A class without properties is a leaf.
 */
public final class BeanShape extends Shape {
    private final boolean bean;

    BeanShape(Class<?> type, List<Member> members) {
        super(type, members);
        boolean mapped = Entities.isEntity(type) || Entities.isEmbeddable(type);
        bean = allocatable
                && members.stream().anyMatch(member -> mapped || member.setter() != null || holdsContainer(member));
    }

    private static boolean holdsContainer(Member member) {
        Field field = member.field();
        return field != null
                && (Collection.class.isAssignableFrom(field.getType()) || Map.class.isAssignableFrom(field.getType()));
    }

    @Override
    public boolean isMutable() {
        return bean;
    }

    @Override
    public @Nullable String whyUnwritable(Object owner, Member member) {
        String name = type.getSimpleName();
        if (member.setter() != null) {
            return bean
                    ? null
                    : name
                            + " cannot be copied. Make it a record, give it a constructor without arguments, or set it whole.";
        }
        if (!bean) {
            return name
                    + " has no setter for it, and cannot be copied. Make it a record, give it a constructor that takes all its fields, or set it whole.";
        }
        Object held = member.field() == null ? null : get(member.field(), owner);
        if (holdsContainer(member)) {
            return held == null || !Lazy.isLoaded(held) || isWhole(member.read(owner), held)
                    ? null
                    : name + " has no setter for it, and its getter shows only a part of it. Add a setter.";
        }
        return Shape.isBean(held) ? null : name + " has no setter for it. Add one, or set the whole bean.";
    }

    private static boolean isWhole(@Nullable Object shown, Object held) {
        return shown == held
                || (shown instanceof Collection<?> a && held instanceof Collection<?> b && a.size() == b.size())
                || (shown instanceof Map<?, ?> x && held instanceof Map<?, ?> y && x.size() == y.size());
    }

    @Override
    Object copyOf(Site site, Object original, Map<String, @Nullable Object> replaced) {
        Object copy = duplicate(original);
        // Fields first: a setter may derive them.
        for (boolean bySetter : new boolean[] {false, true}) {
            replaced.forEach((name, given) -> {
                Member member = requireNonNull(member(name));
                if ((member.setter() != null) == bySetter) {
                    Object value = member.fit(site, original, given);
                    if (bySetter && !member.plainSetter()) {
                        Sandbox.write(copy, member, value, site);
                    } else {
                        member.write(copy, value);
                    }
                }
            });
        }
        return copy;
    }

    /** Sets again what a later setter has reset, as a new country clears the city. Returns the bean or a copy. */
    public Object restore(
            Site site,
            Object edited,
            Map<String, @Nullable Object> wanted,
            BiPredicate<@Nullable Object, @Nullable Object> same) {
        Object restored = edited;
        // Each round settles at least one property, beginning with one that no other resets.
        for (int round = 1; round < wanted.size(); round++) {
            Map<String, @Nullable Object> lost = new LinkedHashMap<>();
            for (Map.Entry<String, @Nullable Object> entry : wanted.entrySet()) {
                Member member = requireNonNull(member(entry.getKey()));
                if (member.setter() != null && !same.test(entry.getValue(), member.read(restored))) {
                    lost.put(entry.getKey(), entry.getValue());
                }
            }
            if (lost.isEmpty()) {
                break;
            }
            restored = copy(site, restored, lost);
        }
        return restored;
    }
}
