package org.vaadin.addons.flowstate.form.internal.bean;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.collection.Entries;
import org.vaadin.addons.flowstate.state.internal.collection.RowSet;
import org.vaadin.addons.flowstate.state.internal.collection.Rows;
import org.vaadin.addons.flowstate.state.internal.merge.Edit;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Enhanced;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/**
 * Carries out a merge's edits on the application's own objects: beans through their setters, and collections in place.
 * A bean that took another's place is set as a reference, and none of a form's copies ever gets in.
 */
public final class BeanWriter {
    private final MergeTerms terms;
    private final Origins origins;
    private final Set<Object> restored = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Map<Entities.Row, Object> inTarget;

    /** @param root what is about to be written to */
    public BeanWriter(MergeTerms terms, Origins origins, Object root) {
        this.terms = terms;
        this.origins = origins;
        inTarget = ShownParts.byRow(Entities.isEntity(root.getClass()) ? root : null);
    }

    /** Returns the target, or what has to take its place. */
    public @Nullable Object write(@Nullable Object target, @Nullable Edit edit) {
        return write(target, edit, false);
    }

    private @Nullable Object write(@Nullable Object target, @Nullable Edit edit, boolean reference) {
        return switch (edit) {
            case null -> target;
            case Edit.Put put -> real(put.value(), reference);
            case Edit.Items all -> container(requireNonNull(target), all.keys(), items(all, reference));
            case Edit.Parts parts -> {
                Object owner = requireNonNull(Lazy.behind(target));
                if (Shape.isBean(owner)) {
                    bean(owner, parts);
                    yield target;
                }
                Shape shape = Shape.of(owner.getClass());
                yield shape.map(
                        origins,
                        owner,
                        (member, part) -> write(part, parts.edits().get(member.name()), Entities.isReference(member)));
            }
        };
    }

    private List<@Nullable Object> items(Edit.Items all, boolean reference) {
        List<@Nullable Object> items = new ArrayList<>();
        all.items()
                .forEach(item ->
                        items.add(item.added() ? real(item.value(), reference) : write(item.value(), item.edit())));
        return items;
    }

    private void bean(Object bean, Edit.Parts parts) {
        Shape shape = Shape.of(bean.getClass());
        origins.note(bean, parts.edits().keySet());
        Map<Member, @Nullable Object> values = new LinkedHashMap<>();
        Map<Member, @Nullable Object> results = new HashMap<>();
        for (Member member : shape.members()) {
            Edit edit = parts.edits().get(member.name());
            if (edit == null
                    ? !origins.wasWritten(parts.mine(), member.name())
                    : shape.whyUnwritable(bean, member) != null) {
                continue;
            }
            Object present = member.field() == null ? member.read(bean) : member.peek(bean);
            if (edit != null && member.field() != null) {
                // An embeddable does not always know which entity to tell.
                Enhanced.changed(bean, member.field().getName());
            }
            Relation relation = new Relation(bean, parts.mine(), member, origins);
            if (edit == null) {
                // The user may have entered it again after another property's setter had reset it.
                if (member.setter() != null && !Containers.isContainer(present)) {
                    values.put(member, present);
                    results.put(member, present);
                }
            } else if (edit instanceof Edit.Items all) {
                relation.fill(requireNonNull(present), all.keys(), items(all, Entities.isReference(member)));
            } else {
                Object value = write(present, edit, Entities.isReference(member));
                if (value != null && Containers.isContainer(value)) {
                    relation.fill(value, Containers.keys(value), Containers.items(value));
                } else if (value == null && present != null && Lazy.isTracked(present)) {
                    relation.fill(present, List.of(), List.of());
                } else if (value != present || (!member.plainGetter() && member.read(bean) != present)) {
                    relation.replace(present, value);
                    values.put(member, value);
                }
            }
        }
        set(bean, values, results);
    }

    /**
     * Setters may depend on each other: an end refuses to lie before the start, and a new country clears the city. So one
     * that refuses is tried after the others, and one whose value another has reset is called again.
     */
    private static void set(Object bean, Map<Member, @Nullable Object> values, Map<Member, @Nullable Object> results) {
        for (int round = 0; round <= values.size(); round++) {
            IllegalArgumentException refusal = null;
            boolean progress = false;
            for (Map.Entry<Member, @Nullable Object> entry : values.entrySet()) {
                Member member = entry.getKey();
                try {
                    if (!results.containsKey(member) || !Values.same(results.get(member), member.read(bean))) {
                        member.write(bean, entry.getValue());
                        results.put(member, member.read(bean));
                        progress = true;
                    }
                } catch (IllegalArgumentException e) {
                    refusal = e;
                }
            }
            if (refusal != null && (!progress || round == values.size())) {
                throw refusal;
            }
            if (!progress || values.size() == 1) {
                return;
            }
        }
    }

    /** A value of the form, with each copy in it replaced by its original, brought up to date. */
    private @Nullable Object real(@Nullable Object value, boolean reference) {
        if (value == null || !Lazy.isLoaded(value)) {
            return value;
        }
        if (Containers.isContainer(value)) {
            List<@Nullable Object> items = Containers.items(value);
            items.replaceAll(item -> real(item, reference));
            return container(value, Containers.keys(value), items);
        }
        if (!Shape.isBean(value)) {
            return Shape.hasParts(value)
                    ? Shape.of(value.getClass())
                            .map(
                                    origins,
                                    value,
                                    (member, part) ->
                                            holdsBeans(part) ? real(part, Entities.isReference(member)) : part)
                    : value;
        }
        Object original = origins.original(value);
        if (origins.isDeleted(value) && Entities.isEntity(original.getClass())) {
            return renewed(Lazy.behind(value));
        }
        // An entity that was moved or picked is the target's own instance, which may be managed or newer.
        Object own = inTarget.getOrDefault(Entities.rowOf(original), original);
        if (own != original) {
            Object base = reference ? original : own;
            return write(
                    own,
                    ThreeWayMerge.of(base, value, own, terms, MergeTerms.Winner.MINE)
                            .edit());
        }
        if (restored.add(original)) {
            write(
                    original,
                    ThreeWayMerge.of(original, value, original, terms, MergeTerms.Winner.MINE)
                            .edit());
            thaw(original);
        }
        return original == Lazy.behind(value) ? value : original;
    }

    private static boolean holdsBeans(@Nullable Object value) {
        boolean[] found = {false};
        Walk.visit(value, (path, part) -> found[0] |= Shape.isBean(part));
        return found[0];
    }

    /** A bean that a link made from a default has the store's lists, which cannot be changed. */
    private void thaw(Object bean) {
        for (Field field : BeanImage.fieldsOf(bean)) {
            Object held = Shape.get(field, bean);
            if (held instanceof Rows || held instanceof RowSet || held instanceof Entries) {
                Shape.set(field, bean, real(held, Shape.of(bean.getClass()).isReference(field)));
            }
        }
    }

    /** An entity whose row someone else has deleted can only be stored as a new one, and so can its children. */
    private Object renewed(Object entity) {
        Shape shape = Shape.of(entity.getClass());
        Object fresh = shape.duplicate(entity);
        Entities.renew(fresh);
        for (Member member : shape.members()) {
            Object held = member.field() == null ? null : Shape.get(member.field(), fresh);
            if (held != null && Containers.isContainer(held)) {
                List<@Nullable Object> items = Containers.items(Lazy.load(
                        held,
                        () -> member.name() + " of a removed "
                                + entity.getClass().getSimpleName()));
                items.replaceAll(
                        item -> item != null && !Entities.isReference(member) && Entities.isEntity(item.getClass())
                                ? renewed(item)
                                : real(item, Entities.isReference(member)));
                Relation relation = new Relation(fresh, entity, member, origins);
                items.forEach(relation::link);
                member.writeField(fresh, container(held, Containers.keys(held), items));
            }
        }
        return fresh;
    }

    static Object container(Object model, List<?> keys, List<?> items) {
        Object made = Containers.like(model, keys, items);
        if (made instanceof Set<?> set && set.size() < items.size()) {
            throw new IllegalStateException(
                    "Cannot write a set in which two elements are equal, since one would be lost."
                            + " If they are new entities, let equals tell apart two that have no id.");
        }
        return made;
    }
}
