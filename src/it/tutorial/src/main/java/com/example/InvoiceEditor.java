package com.example;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.orderedlayout.*;
import com.vaadin.flow.component.textfield.*;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.*;
import org.vaadin.addons.flowstate.state.ListState;

@Route("editor")
public class InvoiceEditor extends VerticalLayout {
    final Form<Invoice> form;

    public InvoiceEditor(Invoices invoices) {
        form = Form.of(invoices.findWithLinesById(1L).orElseGet(Invoice::new), Rules.of(Checks::annotations));
        add(form.field(new TextField("Customer"), Invoice::getCustomer));
        add(form.field(new TextField("Note"), Invoice::getNote));

        ListState<Line> lines = form.state().list(Invoice::getLines, Line::getId);
        Div rows = new Div();
        Bind.children(
                rows,
                lines,
                line -> new HorizontalLayout(
                        Alignment.BASELINE,
                        form.field(new TextField("Product"), line.at(Line::getProduct)),
                        form.field(new IntegerField("Quantity"), line.at(Line::getQuantity)),
                        new Button("Remove", click -> lines.removeKey(lines.keyOf(line.peek())))));

        Button addLine = new Button("Add line", click -> lines.add(new Line()));
        Button save =
                new Button("Save", click -> form.save(old -> invoices.findWithLinesById(old.getId()), invoices::save));
        add(rows, new HorizontalLayout(addLine, save), form.summary());
        form.confirmLeaving(this);
    }
}
