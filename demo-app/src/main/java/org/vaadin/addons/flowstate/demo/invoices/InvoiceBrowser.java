package org.vaadin.addons.flowstate.demo.invoices;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSingleSelectionModel;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.data.provider.CallbackDataProvider;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import com.vaadin.flow.spring.data.VaadinSpringDataHelpers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;

/** The list of invoices, and beside it an editor for the one that is chosen. */
final class InvoiceBrowser extends Div implements BeforeLeaveObserver {
    interface Editors extends Serializable {
        InvoiceLayout create(Invoice invoice, Invoices invoices, SerializableConsumer<Invoice> onSaved);
    }

    private final Invoices invoices;
    private final Editors editors;
    private final Grid<Invoice> grid = new Grid<>();
    private final H2 title = new H2();
    private final Div card = new Div(title);
    private @Nullable InvoiceLayout editor;
    private @Nullable Invoice chosen;

    InvoiceBrowser(Invoices invoices, Editors editors) {
        this.invoices = invoices;
        this.editors = editors;
        grid.addColumn(Invoice::getId).setHeader("No.").setWidth("4.25rem").setFlexGrow(0);
        grid.addColumn(Invoice::getCustomer).setHeader("Customer");
        grid.addColumn(invoice -> InvoiceLayout.euros(invoice.total(), getLocale()))
                .setHeader("Total")
                .setTextAlign(ColumnTextAlign.END)
                .setAutoWidth(true)
                .setFlexGrow(0);
        grid.setItems(new CallbackDataProvider<Invoice, Void>(
                page -> invoices.findByOrderByIdDesc(VaadinSpringDataHelpers.toSpringPageRequest(page)).stream(),
                page -> (int) invoices.count(),
                row -> requireNonNull(row.getId())));
        grid.setAriaLabel("Invoices");
        ((GridSingleSelectionModel<Invoice>) grid.getSelectionModel()).setDeselectAllowed(false);
        grid.asSingleSelect().addValueChangeListener(change -> {
            if (change.isFromClient() && change.getValue() != null) {
                Long id = change.getValue().getId();
                grid.select(chosen);
                afterAsking(() -> edit(invoices.findById(id).orElseThrow()), () -> {});
            }
        });

        Button create = new Button("New", VaadinIcon.PLUS.create());
        create.addClickListener(click -> afterAsking(this::editNew, () -> {}));
        H2 heading = new H2("All invoices");
        heading.addClassName("grow");
        Div header = new Div(heading, create);
        header.addClassName("row");
        Div list = new Div(header, grid);
        list.addClassNames("card", "stack");
        card.addClassNames("card", "stack", "invoice");
        addClassName("invoices");
        add(list, card);
        invoices.findByOrderByIdDesc(Pageable.ofSize(1)).stream()
                .findFirst()
                .ifPresentOrElse(this::edit, this::editNew);
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (editor != null && editor.isModified()) {
            BeforeLeaveEvent.ContinueNavigationAction leaving = event.postpone();
            afterAsking(leaving::proceed, leaving::cancel);
        }
    }

    private void editNew() {
        Invoice invoice = new Invoice();
        invoice.getLines().add(new Line());
        edit(invoice);
    }

    private void edit(Invoice invoice) {
        editor = editors.create(invoice, invoices, saved -> {
            grid.getDataProvider().refreshAll();
            choose(saved);
            Notification.show("Invoice " + saved.getId() + " saved");
        });
        card.removeAll();
        card.add(title, editor);
        choose(invoice);
    }

    private void choose(Invoice invoice) {
        chosen = invoice.getId() == null ? null : invoice;
        grid.select(chosen);
        title.setText(chosen == null ? "New invoice" : "Invoice " + chosen.getId());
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
