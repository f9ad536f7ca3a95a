package org.vaadin.addons.flowstate.demo.order;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.store.Store;

/** An order as far as it has been filled in. The constructors set hard limits; what makes it valid is in the rules. */
record Order(Customer customer, Delivery delivery, List<Line> lines, Payment payment) implements Serializable {
    static final int MOST_LINES = 10;

    static final Order EMPTY = new Order(
            new Customer(null, null, false, null),
            new Delivery(new Address(null, null, null), null, null),
            List.of(Line.blank(1)),
            new Invoice(14));

    /** The tab scope carries it through a reload, and the browser through the loss of the session. */
    static final Store<Order> DRAFT = Store.tab("order", () -> EMPTY).with(BrowserStorage.session());

    Order {
        if (lines.size() > MOST_LINES) {
            throw new IllegalArgumentException("An order has at most " + MOST_LINES + " lines");
        }
    }

    BigDecimal total() {
        return lines.stream().map(Line::total).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    record Customer(
            @Nullable String name,
            @Nullable String email,
            boolean business,
            @Nullable String taxNumber) implements Serializable {
        Customer {
            limit(name, email, taxNumber);
        }
    }

    record Delivery(
            Address address,
            @Nullable LocalDate earliest,
            @Nullable LocalDate latest) implements Serializable {}

    record Address(
            @Nullable String street,
            @Nullable String postcode,
            @Nullable String city) implements Serializable {
        Address {
            limit(street, postcode, city);
        }
    }

    record Line(
            int id,
            @Nullable String product,
            @Nullable Integer quantity,
            @Nullable BigDecimal price) implements Serializable {
        Line {
            limit(product);
            if (price != null && (price.scale() > 2 || (long) price.precision() - price.scale() > 6)) {
                throw new IllegalArgumentException("At most six digits and two decimals");
            }
        }

        static Line blank(int id) {
            return new Line(id, null, 1, null);
        }

        BigDecimal total() {
            return quantity == null || price == null ? BigDecimal.ZERO : price.multiply(BigDecimal.valueOf(quantity));
        }
    }

    sealed interface Payment extends Serializable {}

    record Invoice(int days) implements Payment {}

    record GiftCard(@Nullable String code) implements Payment {
        GiftCard {
            limit(code);
        }
    }

    // A form shows the message on the field, and the model keeps the value that it had.
    private static void limit(@Nullable String... texts) {
        if (Arrays.stream(texts).anyMatch(text -> text != null && text.length() > 80)) {
            throw new IllegalArgumentException("At most 80 characters");
        }
    }
}
