package org.vaadin.addons.flowstate.demo.invoices;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@Entity
public class Line implements Serializable {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    @Version
    private @Nullable Long version;

    @NotBlank(message = "Name a product")
    @Size(max = 80, message = "At most 80 characters")
    private @Nullable String product;

    @NotNull(message = "How many?")
    @Min(value = 1, message = "At least 1")
    @Max(value = 9999, message = "At most 9999")
    private @Nullable Integer quantity = 1;

    @NotNull(message = "Enter a price")
    @PositiveOrZero(message = "At least 0")
    @Digits(integer = 6, fraction = 2, message = "At most six digits and two decimals")
    private @Nullable BigDecimal price;

    @SuppressWarnings("NullAway") // Null until saved. A key may be, but NullAway cannot tell that from its wildcard.
    public Long getId() {
        return id;
    }

    public @Nullable Long getVersion() {
        return version;
    }

    public @Nullable String getProduct() {
        return product;
    }

    public void setProduct(@Nullable String product) {
        this.product = product;
    }

    public @Nullable Integer getQuantity() {
        return quantity;
    }

    public void setQuantity(@Nullable Integer quantity) {
        this.quantity = quantity;
    }

    public @Nullable BigDecimal getPrice() {
        return price;
    }

    public void setPrice(@Nullable BigDecimal price) {
        this.price = price;
    }

    public BigDecimal total() {
        return quantity == null || price == null ? BigDecimal.ZERO : price.multiply(BigDecimal.valueOf(quantity));
    }
}
