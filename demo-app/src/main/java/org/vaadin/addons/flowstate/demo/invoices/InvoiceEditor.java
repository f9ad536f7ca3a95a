package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.function.SerializableConsumer;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Checks;
import org.vaadin.addons.flowstate.form.DecimalConverter;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.ListState;

/** Edits an invoice. A save keeps what others have saved meanwhile, and asks where both changed the same value. */
final class InvoiceEditor extends InvoiceLayout {
    final Form<Invoice> form;

    InvoiceEditor(Invoice invoice, Invoices invoices, SerializableConsumer<Invoice> onSaved) {
        super(invoices.customers());
        form = Form.of(invoice, Rules.of(Checks::annotations));
        form.bind(customer, Invoice::getCustomer);
        form.bind(note, Invoice::getNote);
        form.field(street, Invoice::getAddress, Address::getStreet);
        form.field(postcode, Invoice::getAddress, Address::getPostcode);
        form.field(city, Invoice::getAddress, Address::getCity);

        ListState<Line> lines = form.state().list(Invoice::getLines, Line::getId);
        Bind.children(rows, lines, line -> {
            LineLayout row = new LineLayout();
            form.bind(row.product, line.at(Line::getProduct));
            form.bind(row.quantity, line.at(Line::getQuantity));
            form.bind(row.price, line.at(Line::getPrice), new DecimalConverter("Not an amount"));
            row.remove.addClickListener(click -> lines.removeKey(lines.keyOf(line.peek())));
            return row;
        });
        addLine.addClickListener(click -> lines.add(new Line()));
        total.bindText(form.state().select(edited -> euros(edited.total())));

        messages.add(form.summary());
        save.addClickListener(click -> form.save(edited -> invoices.findById(edited.getId()), invoices::save));
        cancel.addClickListener(click -> form.reset());
        form.onSubmitted(onSaved);
    }

    @Override
    boolean isModified() {
        return form.modified().peek();
    }
}
