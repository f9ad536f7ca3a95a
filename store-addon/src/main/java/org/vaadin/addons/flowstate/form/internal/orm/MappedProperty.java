package org.vaadin.addons.flowstate.form.internal.orm;

import static java.util.Objects.requireNonNull;

import java.sql.Blob;
import java.sql.Clob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.BasicType;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.OneToOneType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.merge.MergeTerms;
import org.vaadin.addons.flowstate.state.internal.merge.ThreeWayMerge;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Entities;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Keying;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** One property of an entity class, as Hibernate maps it. */
record MappedProperty(EntityPersister persister, int index) {
    static List<MappedProperty> of(EntityPersister persister) {
        return IntStream.range(0, persister.getPropertyTypes().length)
                .mapToObj(index -> new MappedProperty(persister, index))
                .toList();
    }

    String name() {
        return persister.getPropertyNames()[index];
    }

    Type type() {
        return persister.getPropertyTypes()[index];
    }

    @Nullable
    Object get(Object entity) {
        return org.hibernate.Hibernate.isPropertyInitialized(entity, name())
                        || (type().isAssociationType() && !(type() instanceof OneToOneType && isUnknown(entity)))
                ? persister.getValue(entity, index)
                : LazyPropertyInitializer.UNFETCHED_PROPERTY;
    }

    private boolean isUnknown(Object entity) {
        return member().filter(member -> Lazy.isUnknown(member.peek(entity))).isPresent();
    }

    void set(Object entity, @Nullable Object value) {
        persister.setValue(entity, index, value);
    }

    /** Makes a detached instance as it would be had it been loaded after its merged copy was stored. */
    void catchUp(Object detached, Object stored) {
        Object now = get(stored);
        if (now != LazyPropertyInitializer.UNFETCHED_PROPERTY) {
            Object held = get(detached);
            Object next = caughtUp(type(), held, now);
            if (next != held) {
                set(detached, next);
            }
        }
    }

    private @Nullable Object caughtUp(Type type, @Nullable Object held, @Nullable Object stored) {
        if (type instanceof CollectionType items) {
            // A merge would look for the removed items that its snapshot still has.
            if (held instanceof PersistentCollection<?> tracked && tracked.wasInitialized()) {
                tracked.setSnapshot(tracked.getKey(), tracked.getRole(), tracked.getSnapshot(collection(items)));
            }
            return held;
        }
        if (type.isAssociationType()) {
            // A callback may have set who made the change.
            return held != null
                            && stored != null
                            && (isUnsaved(held) || Objects.equals(Entities.rowOf(held), Entities.rowOf(stored)))
                    ? held
                    : stored;
        }
        if (!(type instanceof ComponentType parts) || held == null) {
            return stored;
        }
        if (holdsOnlyValues(type)) {
            return type.isEqual(held, stored) ? held : stored;
        }
        if (stored != null && !(held instanceof Record)) {
            Object[] values = parts.getPropertyValues(held);
            Object[] now = parts.getPropertyValues(stored);
            Arrays.setAll(values, i -> caughtUp(parts.getSubtypes()[i], values[i], now[i]));
            parts.setPropertyValues(held, values);
        }
        return held;
    }

    private static boolean holdsOnlyValues(Type type) {
        return type instanceof ComponentType parts
                ? Arrays.stream(parts.getSubtypes()).allMatch(MappedProperty::holdsOnlyValues)
                : !type.isAssociationType();
    }

    /** Whether it is a small value, which a database may round, pad or fill in. */
    boolean mayBeAltered() {
        return !isVersion() && !persister.getPropertyLaziness()[index] && mayBeAltered(type());
    }

    private static boolean mayBeAltered(Type type) {
        if (type instanceof ComponentType parts) {
            return standsAlone(parts) && Arrays.stream(parts.getSubtypes()).anyMatch(MappedProperty::mayBeAltered);
        }
        return type instanceof BasicType<?> basic
                && !basic.getJdbcType().isLob()
                && (basic.getJdbcType().isString()
                        || basic.getJdbcType().isNumber()
                        || basic.getJdbcType().isTemporal());
    }

    /** Whether a query can select it without its entity. */
    private static boolean standsAlone(Type type) {
        if (!(type instanceof ComponentType parts)) {
            return type instanceof BasicType<?> basic && !basic.getJdbcType().isLob();
        }
        EmbeddableValuedModelPart model = parts.getMappingModelPart();
        return model != null
                && model.getParentInjectionAttributePropertyAccess() == null
                && !model.getEmbeddableTypeDescriptor().isPolymorphic()
                && model.getEmbeddableTypeDescriptor().getAggregateMapping() == null
                && Arrays.stream(parts.getSubtypes()).allMatch(MappedProperty::standsAlone);
    }

    boolean isVersion() {
        return persister.isVersioned() && persister.getVersionPropertyIndex() == index;
    }

    /** Whether a change to it raises the entity's version. */
    boolean isVersioned() {
        return persister.isVersioned() && persister.getPropertyVersionability()[index] && !isInverse();
    }

    boolean cascades() {
        return persister.getPropertyCascadeStyles()[index].doCascade(CascadingActions.MERGE);
    }

    boolean isReference() {
        return member().filter(Entities::isReference).isPresent();
    }

    /** The property of the other side that the relation is stored by, if this side is not. */
    @Nullable
    String mappedBy() {
        return member().map(Entities::ownerOf)
                .map(Entities.OwningSide::property)
                .orElse(null);
    }

    private Optional<Member> member() {
        return Optional.ofNullable(Shape.of(persister.getMappedClass()).memberOrField(name()));
    }

    boolean removesOrphans() {
        return persister.getPropertyCascadeStyles()[index].hasOrphanDelete();
    }

    /** Whether a change to it reaches the database. */
    boolean isStored() {
        return removesOrphans()
                || (type().isCollectionType() ? !isInverse() : persister.getPropertyUpdateability()[index]);
    }

    private boolean isInverse() {
        return type() instanceof OneToOneType
                || (type() instanceof CollectionType items && collection(items).isInverse());
    }

    private CollectionPersister collection(CollectionType items) {
        return persister.getFactory().getMappingMetamodel().getCollectionDescriptor(items.getRole());
    }

    /** The loaded entities that it holds. */
    Stream<Object> entities(Object owner) {
        Object held = type().isAssociationType() ? get(owner) : null;
        Stream<@Nullable Object> all = held != null && Containers.isContainer(held) && Lazy.isLoaded(held)
                ? Containers.items(held).stream()
                : Stream.of(held);
        return all.filter(item -> item != null && Lazy.isLoaded(item))
                .map(item -> Lazy.behind(requireNonNull(item)))
                .filter(item -> Entities.isEntity(item.getClass()));
    }

    /** Whether the second instance has another value than the first, as far as the first has loaded it. */
    boolean differs(Object known, Object other, Origins origins) {
        Object a = get(known);
        if (a == LazyPropertyInitializer.UNFETCHED_PROPERTY || a instanceof Blob || a instanceof Clob) {
            return false;
        }
        if (!org.hibernate.Hibernate.isPropertyInitialized(other, name()) && isUnknown(other)) {
            // Only the getter of an enhanced class fetches a lazy property.
            member().ifPresent(member -> member.read(other));
        }
        Object b = persister.getValue(other, index);
        MergeTerms terms = new Lenient(origins);
        if (type() instanceof CollectionType items) {
            return a != b
                    && Lazy.isLoaded(a)
                    && ThreeWayMerge.differ(
                            items(a, items),
                            items(b, items),
                            items.getElementType(persister.getFactory()).isEntityType(),
                            terms);
        }
        if (type().isAssociationType()) {
            return a != b && ThreeWayMerge.differ(isUnsaved(a) ? null : a, b, true, terms);
        }
        return !type().isEqual(a, b, persister.getFactory()) && ThreeWayMerge.differ(a, b, false, terms);
    }

    /** In an order only if that is stored. */
    private Object items(@Nullable Object held, CollectionType type) {
        if (held instanceof Map<?, ?> map) {
            return new HashMap<>(map);
        }
        List<@Nullable Object> items = held == null
                ? new ArrayList<>()
                : held instanceof Object[] array ? new ArrayList<>(Arrays.asList(array)) : Containers.items(held);
        items.removeIf(MappedProperty::isUnsaved);
        return collection(type).hasIndex() ? items : Collections.unmodifiableCollection(items);
    }

    private static boolean isUnsaved(@Nullable Object value) {
        return value != null && Lazy.isLoaded(value) && Entities.isEntity(Lazy.classOf(value)) && Entities.isNew(value);
    }

    /** A value that cannot be compared must not keep its entity from ever being saved. */
    private record Lenient(Origins origins) implements MergeTerms {
        @Override
        public @Nullable Keying keying(Path list, Object item) {
            return null;
        }

        @Override
        public boolean same(Object a, Object b) {
            return Values.same(a, b)
                    || (!Shape.isPlatform(a.getClass())
                            && !(a instanceof Enum)
                            && !a.getClass().isArray()
                            && !Shape.of(a.getClass()).hasOwnEquals());
        }
    }
}
