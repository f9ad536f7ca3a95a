package org.vaadin.addons.flowstate.demo.invoices;

import jakarta.persistence.Embeddable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Embeddable
public class Address implements Serializable {
    @NotBlank(message = "Enter a street")
    @Size(max = 80, message = "At most 80 characters")
    private @Nullable String street;

    @NotBlank(message = "Enter a postcode")
    @Size(max = 10, message = "At most 10 characters")
    private @Nullable String postcode;

    @NotBlank(message = "Enter a city")
    @Size(max = 80, message = "At most 80 characters")
    private @Nullable String city;

    public @Nullable String getStreet() {
        return street;
    }

    public void setStreet(@Nullable String street) {
        this.street = street;
    }

    public @Nullable String getPostcode() {
        return postcode;
    }

    public void setPostcode(@Nullable String postcode) {
        this.postcode = postcode;
    }

    public @Nullable String getCity() {
        return city;
    }

    public void setCity(@Nullable String city) {
        this.city = city;
    }
}
