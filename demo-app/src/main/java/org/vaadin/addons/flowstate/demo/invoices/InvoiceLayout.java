package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.TextField;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;

/** The fields and buttons of an editor, bound to nothing. */
abstract class InvoiceLayout extends Div {
    final ComboBox<Customer> customer = new ComboBox<>("Customer");
    final TextField note = new TextField("Note");
    final TextField street = new TextField("Street");
    final TextField postcode = new TextField("Postcode");
    final TextField city = new TextField("City");
    final Div rows = new Div();
    final Button addLine = new Button("Add line", VaadinIcon.PLUS.create());
    final Span total = new Span();
    final Div messages = new Div();
    final Button save = new Button("Save");
    final Button cancel = new Button("Cancel");

    InvoiceLayout(List<Customer> customers) {
        customer.setItems(customers);
        customer.setItemLabelGenerator(Customer::getName);
        save.addThemeVariants(ButtonVariant.PRIMARY);
        rows.addClassName("invoice-lines");
        total.addClassName("figure");
        messages.addClassName("invoice-messages");

        addClassName("stack");
        add(
                div("invoice-fields", customer, note, street, div("invoice-place", postcode, city)),
                rows,
                div("row", addLine, div("invoice-total", new Span("Total "), total)),
                messages,
                div("row", save, cancel));
    }

    /** Whether there are edits that have not been saved. */
    abstract boolean isModified();

    String euros(BigDecimal amount) {
        return euros(amount, getLocale());
    }

    static String euros(BigDecimal amount, Locale locale) {
        NumberFormat format = NumberFormat.getNumberInstance(locale);
        format.setMinimumFractionDigits(2);
        return format.format(amount) + " €";
    }

    private static Div div(String className, Component... children) {
        Div div = new Div(children);
        div.addClassName(className);
        return div;
    }
}
