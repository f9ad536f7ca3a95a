package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import lombok.Getter;

/** Equal by id, as entities usually are. */
@MappedSuperclass
@Getter
abstract class Row implements Serializable {
    @Id
    @GeneratedValue
    private Long id;

    @Override
    public boolean equals(Object other) {
        return this == other || (other instanceof Row row && getId() != null && getId().equals(row.getId()));
    }

    @Override
    public int hashCode() {
        return Row.class.hashCode();
    }
}
