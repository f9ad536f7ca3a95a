package org.vaadin.addons.flowstate.demo.order;

import com.vaadin.flow.data.validator.EmailValidator;
import java.time.Duration;
import org.vaadin.addons.flowstate.demo.order.Order.Address;
import org.vaadin.addons.flowstate.demo.order.Order.Customer;
import org.vaadin.addons.flowstate.demo.order.Order.Delivery;
import org.vaadin.addons.flowstate.demo.order.Order.GiftCard;
import org.vaadin.addons.flowstate.demo.order.Order.Invoice;
import org.vaadin.addons.flowstate.demo.order.Order.Line;
import org.vaadin.addons.flowstate.form.Checks;
import org.vaadin.addons.flowstate.form.Rules;

/** What makes an order valid, whichever tab is open. */
final class OrderRules {
    private static final Rules<Address> ADDRESS = Rules.of(r -> {
        r.at(Address::street).required("Enter a street");
        r.at(Address::postcode).required("Enter a postcode").check(code -> code.matches("\\d{5}"), "Five digits");
        r.at(Address::city).required("Enter a city");
    });

    static final Rules<Order> ALL = Rules.of(r -> {
        Checks<Customer> customer = r.at(Order::customer);
        customer.at(Customer::name).required("Enter a name");
        customer.at(Customer::email)
                .required("Enter an email")
                .check(new EmailValidator("Not an email address"))
                .checkAsync(Duration.ofMillis(300), OrderRules::isFree, email -> email + " has an open order");
        customer.at(Customer::taxNumber)
                .when(customer.at(Customer::business), business -> business)
                .required("A business needs a tax number");

        Checks<Delivery> delivery = r.at(Order::delivery);
        delivery.at(Delivery::address).include(ADDRESS);
        delivery.at(Delivery::latest)
                .check(
                        delivery.at(Delivery::earliest),
                        (latest, earliest) -> !latest.isBefore(earliest),
                        "Before the earliest day");

        r.at(Order::lines).required("Add at least one line");
        Checks<Line> line = r.each(Order::lines);
        line.at(Line::product).required("Name a product");
        line.at(Line::quantity)
                .required("How many?")
                .check(quantity -> quantity > 0, "At least 1")
                .warn(quantity -> quantity <= 100, "That is a lot");
        line.at(Line::price).required("Enter a price").check(price -> price.signum() > 0, "More than 0");

        r.at(Order::payment).as(Invoice.class).at(Invoice::days).check(days -> days >= 7 && days <= 60, "7 to 60 days");
        r.at(Order::payment).as(GiftCard.class).at(GiftCard::code).required("Enter the code");
    });

    private OrderRules() {}

    /** Stands in for a slow query. It runs on a virtual thread, so the page stays responsive. */
    private static boolean isFree(String email) {
        try {
            Thread.sleep(Duration.ofMillis(800));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !email.equalsIgnoreCase("taken@example.com");
    }
}
