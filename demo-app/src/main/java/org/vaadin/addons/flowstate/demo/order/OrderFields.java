package org.vaadin.addons.flowstate.demo.order;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.demo.order.Order.Address;
import org.vaadin.addons.flowstate.demo.order.Order.Customer;
import org.vaadin.addons.flowstate.demo.order.Order.Delivery;
import org.vaadin.addons.flowstate.demo.order.Order.GiftCard;
import org.vaadin.addons.flowstate.demo.order.Order.Invoice;
import org.vaadin.addons.flowstate.demo.order.Order.Payment;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.state.State;

/** The fields of three of the tabs. */
record OrderFields(Form<Order> form) implements Serializable {

    Div customer() {
        State<Customer> customer = form.state().at(Order::customer);
        State<Boolean> business = customer.at(Customer::business);
        TextField taxNumber = bound(new TextField("Tax number"), customer.at(Customer::taxNumber));
        taxNumber.bindVisible(business);
        return fields(
                bound(new TextField("Name"), customer.at(Customer::name)),
                bound(new TextField("Email"), customer.at(Customer::email)),
                wide(bound(new Checkbox("Ordering for a business"), business)),
                taxNumber);
    }

    Div delivery() {
        State<Delivery> delivery = form.state().at(Order::delivery);
        State<Address> address = delivery.at(Delivery::address);
        return fields(
                wide(bound(new TextField("Street"), address.at(Address::street))),
                bound(new TextField("Postcode"), address.at(Address::postcode)),
                bound(new TextField("City"), address.at(Address::city)),
                bound(new DatePicker("Earliest day"), delivery.at(Delivery::earliest)),
                bound(new DatePicker("Latest day"), delivery.at(Delivery::latest)));
    }

    Div payment() {
        State<Payment> payment = form.state().at(Order::payment);
        State<Invoice> invoice = payment.as(Invoice.class);
        State<GiftCard> card = payment.as(GiftCard.class);

        RadioButtonGroup<Boolean> method = new RadioButtonGroup<>("Pay by", List.of(true, false));
        method.setItemLabelGenerator(byInvoice -> byInvoice ? "Invoice" : "Gift card");
        method.bindValue(invoice.exists(), byInvoice -> payment.set(byInvoice ? new Invoice(14) : new GiftCard(null)));
        return fields(
                wide(method),
                Bind.when(invoice.exists(), () -> bound(new IntegerField("Days to pay"), invoice.at(Invoice::days))),
                Bind.when(card.exists(), () -> bound(new TextField("Gift card code"), card.at(GiftCard::code))));
    }

    private <V extends @Nullable Object, F extends Component & HasValue<?, V>> F bound(F field, State<V> link) {
        form.bind(field, link);
        return field;
    }

    private static Component wide(Component field) {
        field.addClassName("order-wide");
        return field;
    }

    private static Div fields(Component... fields) {
        Div grid = new Div(fields);
        grid.addClassName("order-fields");
        return grid;
    }
}
