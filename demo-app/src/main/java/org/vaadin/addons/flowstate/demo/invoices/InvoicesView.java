package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.demo.BeanReference;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.Guests;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.url.Url;

@Route("invoices")
@Menu(title = "Invoices", icon = "vaadin:invoice", order = 3.5)
@StyleSheet("styles/invoices.css")
public class InvoicesView extends DemoPage {

    InvoicesView(SampleInvoices samples) {
        super("Invoices", "Edit one invoice in two windows and save both. Then change the same value in each.");
        samples.addOnce();
        Invoices invoices = BeanReference.to(Invoices.class);
        State<Search> search = Url.state(this, new Search("", null), Search::id);
        add(new InvoiceBrowser(
                invoices, search, (invoice, all, onSaved) -> withPresence(new InvoiceEditor(invoice, all, onSaved))));
    }

    /** Shows who else has this invoice open, and in which field. A new one has no topic until it is saved. */
    private static InvoiceEditor withPresence(InvoiceEditor editor) {
        Live<@Nullable String> topic = editor.form
                .state()
                .<@Nullable String>select(invoice -> invoice.getId() == null ? null : "invoice/" + invoice.getId());
        Presence here = Presence.join(editor, topic, Guests.current());
        editor.addComponentAsFirst(here.avatars());
        here.highlight(editor.form);
        return editor;
    }
}
