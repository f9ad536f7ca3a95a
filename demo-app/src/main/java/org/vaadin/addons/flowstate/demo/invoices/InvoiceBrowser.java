package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.State;

/** The list of invoices, and beside it an editor for the one that is chosen. */
final class InvoiceBrowser extends Div implements BeforeLeaveObserver {
    interface Editors extends Serializable {
        InvoiceLayout create(Invoice invoice, Invoices invoices, SerializableConsumer<Invoice> onSaved);
    }

    private final Invoices invoices;
    private final Editors editors;
    private final State<@Nullable Long> chosen;
    private final H2 title = new H2();
    private final Div card = new Div(title);
    private @Nullable InvoiceLayout editor;
    private @Nullable Long open;

    InvoiceBrowser(Invoices invoices, State<Search> search, Editors editors) {
        this.invoices = invoices;
        this.editors = editors;
        InvoiceList list = new InvoiceList(invoices, search);
        card.addClassNames("card", "stack", "invoice");
        addClassName("invoices");
        add(list, card);

        // A click on a row, Back and Forward all arrive here.
        chosen = search.<@Nullable Long>at(Search::id);
        chosen.subscribe(this, id -> {
            if (!Objects.equals(id, open)) {
                afterAsking(() -> edit(id), () -> chosen.set(open));
            }
        });
        list.create.addClickListener(click -> afterAsking(() -> edit(null), () -> {}));
        edit(chosen.peek());
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (editor != null && editor.isModified()) {
            BeforeLeaveEvent.ContinueNavigationAction leaving = event.postpone();
            afterAsking(leaving::proceed, leaving::cancel);
        }
    }

    private void edit(@Nullable Long id) {
        Optional<Invoice> found = id == null ? Optional.empty() : invoices.findById(id);
        editor = editors.create(found.orElseGet(InvoiceBrowser::blank), invoices, saved -> {
            show(saved.getId());
            Notification.show("Invoice " + saved.getId() + " saved");
        });
        card.removeAll();
        card.add(title, editor);
        show(id);
        if (id != null && found.isEmpty()) {
            title.setText("New invoice, as there is no " + id);
        }
    }

    private static Invoice blank() {
        Invoice invoice = new Invoice();
        invoice.getLines().add(new Line());
        return invoice;
    }

    private void show(@Nullable Long id) {
        open = id;
        chosen.set(id);
        title.setText(id == null ? "New invoice" : "Invoice " + id);
    }

    private void afterAsking(SerializableRunnable discard, SerializableRunnable stay) {
        if (editor == null || !editor.isModified()) {
            discard.run();
            return;
        }
        new ConfirmDialog(
                        "Discard your changes?",
                        "They have not been saved.",
                        "Discard",
                        confirmed -> discard.run(),
                        "Keep editing",
                        cancelled -> stay.run())
                .open();
    }
}
