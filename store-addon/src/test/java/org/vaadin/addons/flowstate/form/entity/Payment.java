package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import lombok.Getter;
import lombok.Setter;

@Entity
@Inheritance
@Getter
@Setter
class Payment extends Row {
    private String reference;
}
