package org.vaadin.addons.flowstate.form.internal.orm;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.LockModeType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.StaleObjectStateException;
import org.hibernate.event.spi.EventSource;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.bean.BeanCopier;
import org.vaadin.addons.flowstate.form.internal.bean.ShownParts;
import org.vaadin.addons.flowstate.state.internal.model.Enhanced;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;

/** The rows behind a watched entity, seen from the session that is saving it. */
final class StoredRows {
    private final EventSource session;
    private final SaveWatch watch;

    StoredRows(EventSource session, SaveWatch watch) {
        this.session = session;
        this.watch = watch;
    }

    /** Fails as an optimistic lock does if the merge would undo something that was saved since the entity was read. */
    void requireUnchanged() {
        Object root = watch.entity;
        if (isManaged(root) || Entities.isNew(root)) {
            findOutdated();
            return;
        }
        if (session.isTransactionInProgress()) {
            lock(root);
        }
        Object stored = find(root);
        findOutdated();
        UnaryOperator<Object> past = BeanCopier.past(watch.read, watch.origins);
        List<Object> reached = reached(past);
        boolean changed = false;
        for (Object entity : reached) {
            changed |= hasChanged(entity, past.apply(entity));
        }
        if (changed || editsBeyond(reached).anyMatch(this::isContested)) {
            watch.refused = true;
            watch.stored = stored;
            watch.shown.load(stored, true);
            throw stale(root);
        }
    }

    /** An option that was picked from an old list would fail this save and every later one, if the merge cascaded to it. */
    private void findOutdated() {
        UnaryOperator<Object> past = BeanCopier.past(watch.unwritten, watch.origins);
        Children own = new Children(session, watch.entity);
        watch.outdated.clear();
        for (Object holder : reached(entity -> entity)) {
            properties(holder).stream()
                    .filter(property -> property.cascades() && property.isReference())
                    .flatMap(property -> property.entities(holder))
                    .filter(entity -> entity != watch.entity && !own.has(entity) && isUnedited(entity, past))
                    .filter(entity -> hasChanged(entity, entity) && find(entity) != null)
                    .forEach(watch.outdated::add);
        }
    }

    private boolean isUnedited(Object entity, UnaryOperator<Object> past) {
        return !watch.origins.wasEdited(entity) && past.apply(entity) == entity;
    }

    /** The session's own instance of an entity that the save only refers to, since a cascade cannot persist a detached one. */
    @Nullable
    Object managedFor(Object entity) {
        return isManaged(watch.entity)
                        && !Entities.isNew(entity)
                        && watch.unwritten.has(entity)
                        && !watch.origins.wasEdited(entity)
                        && !watch.unwritten.isChanged(entity)
                ? find(entity)
                : null;
    }

    /** Hibernate deletes a child that has left its parent, even if another parent has taken it in. */
    void keepIfMoved(Object deleted) {
        if (watch.moved == null) {
            Object past = BeanCopier.past(watch.unwritten, watch.origins).apply(watch.entity);
            watch.moved = new Children(session, watch.entity).movedSince(new Children(session, past));
        }
        Set<String> left = watch.moved.get(Entities.rowOf(deleted));
        if (left != null) {
            session.persist(deleted);
            Object child = Lazy.behind(deleted);
            properties(child).stream()
                    .filter(property -> left.contains(property.name()))
                    .forEach(property -> {
                        property.set(child, null);
                        Enhanced.changed(child, property.name());
                    });
        }
    }

    void readBack() {
        Set<Object> saved = Collections.newSetFromMap(new IdentityHashMap<>());
        saved.addAll(watch.merged.values());
        saved.addAll(reached(entity -> entity));
        ReadBack.read(session, saved);
    }

    /** The entities that a merge writes or deletes, parents first. */
    private List<Object> reached(UnaryOperator<Object> past) {
        List<Object> found = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(watch.entity));
        for (Object entity = open.poll(); entity != null; entity = open.poll()) {
            if (seen.add(entity)) {
                found.add(entity);
                for (MappedProperty property : properties(entity)) {
                    if (property.cascades()) {
                        property.entities(entity)
                                .filter(next -> !watch.outdated.contains(next))
                                .forEach(open::add);
                    }
                    if (property.removesOrphans()) {
                        property.entities(past.apply(entity))
                                .map(watch.origins::original)
                                .forEach(open::add);
                    }
                }
            }
        }
        return found;
    }

    private boolean hasChanged(Object entity, Object past) {
        if (isManaged(entity) || Entities.isNew(entity)) {
            return false;
        }
        Object stored = find(entity);
        if (stored == null) {
            return !StoredInstances.mayBeNew(entity);
        }
        boolean changed = stored.getClass() != entity.getClass();
        for (MappedProperty property : changed ? List.<MappedProperty>of() : properties(entity)) {
            if (property.type().isComponentType()) {
                new ShownParts(property.get(past)).load(property.get(stored), false);
            } else if (property.cascades() && Lazy.isLoaded(property.get(past))) {
                // One query for all the children.
                Lazy.tryLoad(property.get(stored));
            }

            changed |= (property.isVersion() || (property.isStored() && !property.isVersioned()))
                    && property.differs(past, stored, watch.origins);
        }
        return changed;
    }

    void noteMerge(Object given, Object copy) {
        if (given == copy || watch.merged.put(given, copy) != null) {
            return;
        }
        EntityPersister persister = persister(given);
        watch.catchUps.add(() -> {
            Entities.copyId(copy, given);
            MappedProperty.of(persister).forEach(property -> property.catchUp(given, copy));
            StoredInstances.note(given);
        });
        if (given == watch.entity) {
            // A merge leaves proxies for these, and the form may go on to edit inside them.
            properties(given).stream()
                    .filter(property -> property.type().isEntityType() && Lazy.isLoaded(property.get(given)))
                    .forEach(property -> Lazy.tryLoad(property.get(copy)));
            watch.shown.load(copy, false);
        }
    }

    /** A property that the form has written in a detached entity, such as the team of a player who was added to it. */
    private record PropertyEdit(Object entity, Object past, MappedProperty property) {}

    private Stream<PropertyEdit> editsBeyond(List<Object> cascaded) {
        // By row: the entity that the form was given is not written if one that was loaded anew is.
        Set<Entities.Row> reached = cascaded.stream()
                .flatMap(entity -> Stream.ofNullable(Entities.rowOf(entity)))
                .collect(Collectors.toSet());
        UnaryOperator<Object> past = BeanCopier.past(watch.unwritten, watch.origins);
        return watch.unwritten.beans().stream()
                .filter(bean -> Entities.isEntity(bean.getClass()) && watch.origins.original(bean) == bean)
                .filter(entity -> !reached.contains(Entities.rowOf(entity))
                        && !watch.merged.containsKey(entity)
                        && past.apply(entity) != entity)
                .filter(entity -> !isManaged(entity) && !Entities.isNew(entity))
                .filter(entity -> !StoredInstances.mayBeNew(entity) || find(entity) != null)
                .flatMap(entity -> properties(entity).stream()
                        .map(property -> new PropertyEdit(entity, past.apply(entity), property)))
                .filter(edit -> edit.property.isStored()
                        && !edit.property.isVersion()
                        && edit.property.differs(edit.past, edit.entity, watch.origins));
    }

    private boolean isContested(PropertyEdit edit) {
        Object stored = find(edit.entity);
        return stored == null
                || (edit.property.differs(edit.past, stored, watch.origins)
                        && edit.property.differs(edit.entity, stored, watch.origins));
    }

    /** Writes to the managed entities what no cascade has carried there, property by property. */
    void writeBeyondCascade() {
        List<Object> reached = reached(BeanCopier.past(watch.read, watch.origins));
        for (PropertyEdit edit : editsBeyond(reached).toList()) {
            if (isContested(edit)) {
                throw stale(edit.entity);
            }
            Object stored = requireNonNull(find(edit.entity));
            MappedProperty property = edit.property;
            property.set(
                    stored,
                    property.type()
                            .replace(property.get(edit.entity), property.get(stored), session, stored, watch.merged));
            Enhanced.changed(stored, property.name());
        }
    }

    /**
     * Without it, two saves could both pass the check before either has committed. By a query of its own, since a find with
     * a lock can leave Hibernate blind to changes in the entity's embeddables.
     */
    private void lock(Object entity) {
        EntityPersister persister = persister(entity);
        session.createSelectionQuery(
                        "select id(e) from " + persister.getEntityName() + " e where id(e) = :id", Object.class)
                .setParameter("id", persister.getIdentifier(entity, session))
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getResultList();
    }

    @Nullable
    Object find(Object entity) {
        EntityPersister persister = persister(entity);
        return Lazy.behind(session.find(
                persister.getRootEntityDescriptor().getEntityPersister().getMappedClass(),
                persister.getIdentifier(entity, session)));
    }

    boolean isManaged(Object entity) {
        return session.getPersistenceContextInternal().isEntryFor(entity);
    }

    private StaleObjectStateException stale(Object entity) {
        return new StaleObjectStateException(
                persister(entity).getEntityName(), persister(entity).getIdentifier(entity, session));
    }

    private EntityPersister persister(Object entity) {
        return session.getEntityPersister(null, entity);
    }

    private List<MappedProperty> properties(Object entity) {
        return MappedProperty.of(persister(entity));
    }
}
