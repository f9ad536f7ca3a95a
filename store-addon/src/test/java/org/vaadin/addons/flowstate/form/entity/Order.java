package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lombok.AccessLevel;
import lombok.Getter;
import lombok.Setter;

@Entity
@Table(name = "orders")
@Getter
@Setter
class Order extends Row {
    @Version
    private Long version;

    @Size(max = 20, message = "Too long")
    private String note;

    @Column(unique = true)
    private String number;

    // Lazy only if the class is enhanced.
    @Basic(fetch = FetchType.LAZY)
    private String story;

    @Embedded
    private Address address;

    @ManyToOne(fetch = FetchType.LAZY)
    private Customer customer;

    @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
    private Payment payment;

    @Valid
    @OneToMany(mappedBy = "order", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderColumn(name = "place")
    @Setter(AccessLevel.PROTECTED)
    private List<Line> lines = new ArrayList<>();

    @ElementCollection
    private Set<String> tags = new HashSet<>();

    void add(Line line) {
        lines.add(line);
        line.setOrder(this);
    }
}
