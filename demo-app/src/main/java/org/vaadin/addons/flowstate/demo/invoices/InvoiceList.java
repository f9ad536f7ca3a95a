package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSingleSelectionModel;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.State;

/** All invoices, fetched as they scroll into view. A save by anyone, on any node, shows here. */
final class InvoiceList extends Div {
    final Button create = new Button("New", VaadinIcon.PLUS.create());
    private final TextField filter = new TextField();
    private final Grid<Invoice> grid = new Grid<>();

    InvoiceList(Invoices invoices, State<Search> search) {
        layOut();
        State<String> text = search.at(Search::text);
        Bind.value(filter, text);
        Bind.queryPageable(grid, Invoice::getId, page -> invoices.search(text.get(), page))
                .count(all -> invoices.count(text.get()))
                .selection(search.at(Search::id))
                .refreshOn(Invoice.class);
    }

    private void layOut() {
        grid.addColumn(Invoice::getId)
                .setHeader("No.")
                .setSortProperty("id")
                .setWidth("5.5rem")
                .setFlexGrow(0);
        grid.addColumn(Invoice::getCustomer).setHeader("Customer");
        grid.addColumn(invoice -> InvoiceLayout.euros(invoice.total(), getLocale()))
                .setHeader("Total")
                .setTextAlign(ColumnTextAlign.END)
                .setWidth("6.75rem")
                .setFlexGrow(0);
        grid.setAriaLabel("Invoices");
        grid.setEmptyStateText("No invoices to show");
        ((GridSingleSelectionModel<Invoice>) grid.getSelectionModel()).setDeselectAllowed(false);
        filter.setAriaLabel("Filter");
        filter.setPlaceholder("Customer or number");
        filter.setPrefixComponent(VaadinIcon.SEARCH.create());
        filter.setClearButtonVisible(true);
        filter.setValueChangeMode(ValueChangeMode.LAZY);

        H2 heading = new H2("All invoices");
        heading.addClassName("grow");
        Div header = new Div(heading, create);
        header.addClassName("row");
        addClassNames("card", "stack");
        add(header, filter, grid);
    }
}
