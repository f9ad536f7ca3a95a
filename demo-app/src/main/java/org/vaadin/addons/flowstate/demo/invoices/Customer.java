package org.vaadin.addons.flowstate.demo.invoices;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

@Entity
public class Customer implements Serializable {
    @Id
    private @Nullable Long id;

    private String name = "";

    public @Nullable Long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    // By id, so that an invoice's customer is found among those that were loaded for the picker.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Customer customer && id != null && id.equals(customer.getId()));
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(id);
    }

    @Override
    public String toString() {
        return name;
    }
}
