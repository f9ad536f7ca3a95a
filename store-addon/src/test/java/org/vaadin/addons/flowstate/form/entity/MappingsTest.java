package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.function.SerializableFunction;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Transient;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import lombok.Getter;
import lombok.Setter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.SubmitStatus;

/** However an entity is mapped, its saves go through, and one that would undo another's does not. */
class MappingsTest extends OnDatabase {
    interface Named {
        String getName();

        void setName(String name);

        String getOther();

        void setOther(String other);
    }

    @Embeddable
    record Key(String region, int number) implements Serializable {}

    @Entity(name = "EmbeddedKeyed")
    @Getter
    @Setter
    static class EmbeddedKeyed implements Named {
        @EmbeddedId
        private Key key = new Key("north", 1);

        private String name;
        private String other;
    }

    @Entity(name = "ClassKeyed")
    @IdClass(Key.class)
    @Getter
    @Setter
    static class ClassKeyed implements Named {
        @Id
        private String region = "south";

        @Id
        private int number = 1;

        private String name;
        private String other;
    }

    @Entity(name = "Assigned")
    @Getter
    @Setter
    static class Assigned implements Named {
        @Id
        private UUID id = UUID.randomUUID();

        private String name;
        private String other;
    }

    @Entity(name = "Separate")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    @Getter
    @Setter
    static class Separate extends Row implements Named {
        private String name;
        private String other;
    }

    @Entity(name = "SeparateKind")
    static class SeparateKind extends Separate {}

    @Entity(name = "Joined")
    @Inheritance(strategy = InheritanceType.JOINED)
    @Getter
    @Setter
    static class Joined extends Row implements Named {
        private String name;
        private String other;
    }

    @Entity(name = "JoinedKind")
    static class JoinedKind extends Joined {}

    @Entity(name = "ByGetters")
    static class ByGetters implements Named {
        private Long id;
        private String name;
        private String other;

        @Id
        @GeneratedValue
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        @Override
        public String getName() {
            return name;
        }

        @Override
        public void setName(String name) {
            this.name = name;
        }

        @Override
        public String getOther() {
            return other;
        }

        @Override
        public void setOther(String other) {
            this.other = other;
        }
    }

    @Entity(name = "Part")
    @Getter
    @Setter
    static class Part extends Row {
        private LocalDateTime made = LocalDateTime.of(2020, 1, 1, 0, 0, 0, 123_456_789);
    }

    @Entity(name = "Assorted")
    @Getter
    @Setter
    @SuppressWarnings("JavaUtilDate")
    static class Assorted extends Row implements Named {
        private String name;
        private String other;
        private java.util.Date since = new java.util.Date(1_234_567);
        private BigDecimal amount = BigDecimal.ONE;
        private java.time.OffsetDateTime seen = java.time.OffsetDateTime.parse("2020-01-01T10:00:00.123456789+02:00");

        @Lob
        private byte[] picture = {1, 2};

        @Embedded
        private Key place = new Key("west", 2);

        @Transient
        private String scratch = "not stored";

        @ElementCollection(fetch = FetchType.EAGER)
        private Map<String, Integer> counts = new HashMap<>(Map.of("a", 1, "b", 2));

        @ElementCollection
        private List<Address> addresses =
                new ArrayList<>(List.of(new Address("Oak", "Rome"), new Address("Elm", null)));

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "whole")
        private Set<Part> parts = new HashSet<>(List.of(new Part(), new Part()));
    }

    static Stream<Named> entities() {
        return Stream.of(
                new EmbeddedKeyed(),
                new ClassKeyed(),
                new Assigned(),
                new Separate(),
                new SeparateKind(),
                new Joined(),
                new JoinedKind(),
                new ByGetters(),
                new Assorted());
    }

    @ParameterizedTest
    @MethodSource("entities")
    void itIsSavedAgainAndAgainAndNeverOverAnothersSave(Named entity) {
        Form<Named> form = Form.of(entity, NONE);
        SerializableFunction<Named, Named> merge =
                edited -> FACTORY.callInTransaction(session -> session.merge(edited));
        for (String name : List.of("One", "Two", "Three")) {
            form.state().at(Named::getName).set(name);
            form.save(merge);
            assertThat(form.failure().get()).isNull();
        }
        Object key = FACTORY.getPersistenceUnitUtil().getIdentifier(form.state().peek());
        FACTORY.runInTransaction(session -> session.find(entity.getClass(), key).setOther("Theirs"));

        form.state().at(Named::getName).set("Mine");
        form.save(merge);
        assertThat(form.status().get()).isEqualTo(SubmitStatus.FAILED);
        form.save(merge);

        assertThat(FACTORY.<Named>callInTransaction(session -> session.find(entity.getClass(), key)))
                .extracting(Named::getName, Named::getOther)
                .containsExactly("Mine", "Theirs");
    }
}
