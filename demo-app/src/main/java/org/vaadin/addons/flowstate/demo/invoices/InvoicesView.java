package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import org.springframework.context.annotation.Lazy;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.url.Url;

@Route("invoices")
@Menu(title = "Invoices", icon = "vaadin:invoice", order = 3.5)
@StyleSheet("styles/invoices.css")
public class InvoicesView extends DemoPage {

    // A lazy reference can be serialized with the session, which the repository itself cannot.
    InvoicesView(@Lazy Invoices invoices, SampleInvoices samples) {
        super("Invoices", "Edit one invoice in two windows and save both. Then change the same value in each.");
        samples.addOnce();
        State<Search> search = Url.state(this, new Search("", null), Search::id);
        add(new InvoiceBrowser(invoices, search, InvoiceEditor::new));
    }
}
