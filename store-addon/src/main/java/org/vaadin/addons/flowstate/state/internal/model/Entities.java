package org.vaadin.addons.flowstate.state.internal.model;

import static java.util.Objects.requireNonNullElse;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What persistence annotations say of a class. They are read by name, so that JPA need not be on the class path. */
public final class Entities {
    private static final String JPA = "jakarta.persistence.";
    private static final String SPRING = "org.springframework.data.annotation.";

    private static final ClassValue<Mapping> MAPPINGS = new ClassValue<>() {
        @Override
        protected Mapping computeValue(Class<?> type) {
            Class<?> table = type;
            for (Class<?> at = type; at != null; at = at.getSuperclass()) {
                table = find(at, JPA + "Entity") == null ? table : at;
            }
            List<Field> ids = marked(type, JPA + "Id", JPA + "EmbeddedId", SPRING + "Id");
            if (ids.isEmpty() && !isEmbeddable(type)) {
                ids = Shape.of(type).fields().stream()
                        .filter(field -> field.getName().equals("id"))
                        .limit(1)
                        .toList();
            }
            return new Mapping(
                    table,
                    ids,
                    marked(type, JPA + "GeneratedValue", "org.hibernate.annotations.UuidGenerator"),
                    marked(type, JPA + "Version", SPRING + "Version"),
                    !marked(type, JPA + "MapsId").isEmpty());
        }
    };

    private record Mapping(
            Class<?> table, List<Field> ids, List<Field> generated, List<Field> versions, boolean derived) {}

    /** Equal for all instances of one stored entity. */
    public record Row(Class<?> table, Object id) {}

    /** The other side of a relation, which is the one that JPA stores. */
    public record OwningSide(String property, boolean removesOrphans) {}

    private Entities() {}

    /** The row that a bean or a proxy stands for; null if it has no id, or none yet. Loads nothing. */
    public static @Nullable Row rowOf(Object value) {
        Mapping mapping = MAPPINGS.get(Lazy.classOf(value));
        if (!Lazy.isLoaded(value) && !Enhanced.isHollow(value)) {
            Object id = Lazy.idOfProxy(value);
            return id == null ? null : new Row(mapping.table, id);
        }
        List<Object> parts = new ArrayList<>(1);
        for (Field field : mapping.ids) {
            Object part = Shape.get(field, Lazy.behind(value));
            if (part == null
                    || (!(value instanceof Record) && part.equals(Shape.blank(field.getType())))
                    || isUnfinished(part)) {
                return null;
            }
            parts.add(isEntity(Lazy.classOf(part)) ? requireNonNullElse(rowOf(part), part) : part);
        }
        return parts.isEmpty() ? null : new Row(mapping.table, parts.size() == 1 ? parts.getFirst() : parts);
    }

    /** Whether it is a composite id with a gap, which the save fills from a relation. */
    public static boolean isUnfinished(Object id) {
        return !Shape.isPlatform(id.getClass())
                && isEmbeddable(id.getClass())
                && Shape.of(id.getClass()).lastingFields().stream().anyMatch(field -> Shape.get(field, id) == null);
    }

    /** Whether it has an id property: one that is marked as such, or else one named {@code id}. */
    public static boolean hasId(Object value) {
        return !MAPPINGS.get(Lazy.classOf(value)).ids.isEmpty();
    }

    /** Whether it has never been stored, going by its id and its version. */
    public static boolean isNew(Object value) {
        return (hasId(value) && rowOf(value) == null)
                || MAPPINGS.get(Lazy.classOf(value)).versions.stream()
                        .anyMatch(field -> Shape.get(field, Lazy.behind(value)) == null);
    }

    /** Whether it is an entity whose id is not generated, so that having one does not mean that it was stored. */
    public static boolean hasAssignedId(Class<?> type) {
        Mapping mapping = MAPPINGS.get(type);
        return mapping.generated.isEmpty() && isEntity(mapping.table);
    }

    /** Whether it has a version that only a save can have given it. */
    public static boolean hasVersion(Object entity) {
        return MAPPINGS.get(entity.getClass()).versions.stream()
                .anyMatch(field -> !Objects.equals(Shape.get(field, entity), Shape.blank(field.getType())));
    }

    /** Whether its id is that of its parent, by {@code @MapsId}. */
    public static boolean hasDerivedId(Object value) {
        return MAPPINGS.get(Lazy.classOf(value)).derived;
    }

    /** Whether the database gives it its id, and has not yet. */
    public static boolean awaitsId(Object value) {
        return !MAPPINGS.get(Lazy.classOf(value)).generated.isEmpty() && rowOf(value) == null;
    }

    /** Whether a property is the version, or an id that was not entered by a user. */
    public static boolean isBookkeeping(Object owner, Member member) {
        Mapping mapping = MAPPINGS.get(owner.getClass());
        return member.field() != null
                && (mapping.versions.contains(member.field()) || mapping.generated.contains(member.field()));
    }

    /** Takes the generated id and the version from an entity whose row was deleted, so that it is stored anew. */
    public static void renew(Object entity) {
        Mapping mapping = MAPPINGS.get(entity.getClass());
        Stream.concat(mapping.generated.stream(), mapping.versions.stream())
                .forEach(field -> Shape.set(field, entity, Shape.blank(field.getType())));
    }

    /** A part of the id that is a relation stays as it is. */
    public static void copyId(Object from, Object to) {
        MAPPINGS.get(to.getClass()).ids.stream()
                .filter(field -> !isEntity(field.getType()))
                .forEach(field -> Shape.set(field, to, Shape.get(field, from)));
    }

    public static boolean isEntity(Class<?> type) {
        return find(type, JPA + "Entity") != null;
    }

    public static boolean isEmbeddable(Class<?> type) {
        return find(type, JPA + "Embeddable") != null;
    }

    /** Whether a property points at entities that have a life of their own, as an order's customer has. */
    public static boolean isReference(Member member) {
        return find(member, JPA + "ManyToOne") != null
                || find(member, JPA + "ManyToMany") != null
                || (Stream.of("OneToOne", "OneToMany").anyMatch(kind -> ownsNothing(find(member, JPA + kind)))
                        && find(member, "org.hibernate.annotations.Cascade") == null);
    }

    private static boolean ownsNothing(@Nullable Annotation relation) {
        return relation != null
                && attribute(relation, "cascade") instanceof Object[] cascades
                && cascades.length == 0
                && Boolean.FALSE.equals(attribute(relation, "orphanRemoval"));
    }

    /** Whether a property of an entity is not stored, so that loading the entity anew says nothing about it. */
    public static boolean isTransient(Object owner, Member member) {
        Field field = member.field();
        return field != null
                && isEntity(owner.getClass())
                && (Modifier.isTransient(field.getModifiers()) || find(member, JPA + "Transient") != null);
    }

    /** Null unless the property is the {@code mappedBy} side of a relation. */
    public static @Nullable OwningSide ownerOf(Member member) {
        for (String kind : List.of("OneToMany", "OneToOne", "ManyToMany")) {
            Annotation relation = find(member, JPA + kind);
            if (relation != null && attribute(relation, "mappedBy") instanceof String name && !name.isEmpty()) {
                return new OwningSide(name, Boolean.TRUE.equals(attribute(relation, "orphanRemoval")));
            }
        }
        return null;
    }

    private static @Nullable Object attribute(Annotation annotation, String name) {
        return Arrays.stream(annotation.annotationType().getDeclaredMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .map(method -> Shape.call(method, annotation))
                .orElse(null);
    }

    private static List<Field> marked(Class<?> type, String... annotations) {
        Shape shape = Shape.of(type);
        return shape.fields().stream()
                .filter(field -> Arrays.stream(annotations)
                        .anyMatch(name -> find(field, name) != null
                                || shape.members().stream()
                                        .anyMatch(
                                                member -> field.equals(member.field()) && find(member, name) != null)))
                .toList();
    }

    private static @Nullable Annotation find(Member member, String name) {
        Annotation onField = member.field() == null ? null : find(member.field(), name);
        return onField != null ? onField : find(member.getter(), name);
    }

    static @Nullable Annotation find(AnnotatedElement element, String name) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (annotation.annotationType().getName().equals(name)) {
                return annotation;
            }
        }
        return null;
    }
}
