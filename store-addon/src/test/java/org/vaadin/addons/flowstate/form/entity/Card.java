package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.Entity;
import lombok.Getter;
import lombok.Setter;

@Entity
@Getter
@Setter
class Card extends Payment {
    private String holder;
}
