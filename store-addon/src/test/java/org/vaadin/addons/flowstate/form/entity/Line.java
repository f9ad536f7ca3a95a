package org.vaadin.addons.flowstate.form.entity;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.Setter;

@Entity
@Getter
@Setter
@NoArgsConstructor
class Line extends Row {
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Order order;

    private String product;

    @Min(value = 1, message = "At least 1")
    private int quantity;

    private BigDecimal price = BigDecimal.TEN;

    Line(String product, int quantity) {
        this.product = product;
        this.quantity = quantity;
    }
}
