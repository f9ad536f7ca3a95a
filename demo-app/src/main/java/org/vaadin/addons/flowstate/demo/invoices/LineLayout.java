package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;

/** The fields of one line, bound to nothing. */
final class LineLayout extends Div {
    final TextField product = new TextField("Product");
    final IntegerField quantity = new IntegerField("Quantity");
    final TextField price = new TextField("Price (€)");
    final Button remove = new Button(VaadinIcon.TRASH.create());

    LineLayout() {
        remove.setAriaLabel("Remove line");
        remove.addThemeVariants(ButtonVariant.TERTIARY);
        addClassName("invoice-line");
        add(product, quantity, price, remove);
    }
}
