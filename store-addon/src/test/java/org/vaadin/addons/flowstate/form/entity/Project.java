package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import lombok.Data;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.Setter;

/** Its id is made by its constructor, as its tasks' are, and none of them has a version. */
@Entity
@Getter
@Setter
class Project implements Serializable {
    @Id
    private UUID id = UUID.randomUUID();

    private String name;

    @OneToMany(mappedBy = "project", cascade = CascadeType.ALL)
    private List<Task> tasks = new ArrayList<>();

    @OneToMany(mappedBy = "project", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("name")
    private List<Phase> phases = new ArrayList<>();

    @OneToMany(mappedBy = "project", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<Seat> seats = new ArrayList<>();

    @OneToOne(mappedBy = "project", fetch = FetchType.LAZY, cascade = CascadeType.ALL, orphanRemoval = true)
    private Plan plan;

    @OneToOne(fetch = FetchType.LAZY)
    private Customer sponsor;

    @ManyToMany(cascade = {CascadeType.PERSIST, CascadeType.MERGE})
    private Set<Customer> clients = new HashSet<>();

    @Column(precision = 10, scale = 2)
    private BigDecimal budget;

    @Embedded
    private Audit audit = new Audit();

    @PrePersist
    @PreUpdate
    void stamp() {
        audit.setAuditedName(name);
    }

    @Embeddable
    @Getter
    @Setter
    static class Audit implements Serializable {
        private String auditedName;
        private int revision = 1;
    }

    @Entity(name = "Task")
    @Getter
    @Setter
    static class Task implements Serializable {
        @Id
        private UUID id = UUID.randomUUID();

        @ManyToOne
        private Project project;
    }

    @Entity(name = "Phase")
    @Getter
    @Setter
    @NoArgsConstructor
    static class Phase extends Row {
        private String name;

        @ManyToOne
        private Project project;

        @OneToMany(mappedBy = "phase", cascade = CascadeType.ALL, orphanRemoval = true)
        private List<Step> steps = new ArrayList<>();

        Phase(String name) {
            this.name = name;
        }
    }

    @Entity(name = "Step")
    @Getter
    @Setter
    static class Step extends Row {
        private String name;

        @ManyToOne
        private Phase phase;
    }

    @Entity(name = "Plan")
    @Getter
    @Setter
    static class Plan implements Serializable {
        @Id
        private UUID id;

        @OneToOne
        @MapsId
        private Project project;

        private String goal;
    }

    @Entity(name = "Seat")
    @Getter
    @Setter
    static class Seat implements Serializable {
        @EmbeddedId
        private SeatId id = new SeatId();

        @ManyToOne
        @MapsId("projectId")
        private Project project;

        @ManyToOne
        @MapsId("customerId")
        private Customer customer;
    }

    @Embeddable
    @Data
    static class SeatId implements Serializable {
        private UUID projectId;
        private Long customerId;
    }
}
