package com.example;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.url.Url;

@Route("list")
public class InvoiceList extends VerticalLayout {
    record Search(String text, Long id) {}

    final State<Search> search = Url.state(this, new Search("", 1L));

    public InvoiceList(Invoices invoices) {
        TextField filter = new TextField("Filter");
        Grid<Invoice> grid = new Grid<>();
        grid.addColumn(Invoice::getCustomer).setHeader("Customer");
        grid.addColumn(Invoice::getNote).setHeader("Note");
        add(filter, grid);

        State<String> text = search.at(Search::text);
        Bind.value(filter, text);
        Bind.queryPageable(
                        grid,
                        Invoice::getId,
                        page -> invoices.findByCustomerContainingIgnoreCaseOrderById(text.get(), page))
                .selection(search.at(Search::id))
                .refreshOn(Invoice.class);
    }
}
