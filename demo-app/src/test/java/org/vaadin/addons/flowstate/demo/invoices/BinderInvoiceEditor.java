package org.vaadin.addons.flowstate.demo.invoices;

import com.vaadin.flow.component.HasLabel;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.data.binder.BeanValidationBinder;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.binder.Binder.Binding;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableRunnable;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import org.springframework.dao.OptimisticLockingFailureException;
import org.vaadin.addons.flowstate.form.DecimalConverter;

/** The same editor with Binder. */
final class BinderInvoiceEditor extends InvoiceLayout {
    private record Row(Long id, LineLayout layout, Binder<Line> binder) implements Serializable {}

    private record Conflict(String text, SerializableRunnable takeTheirs) implements Serializable {}

    private final Binder<Invoice> binder = new BeanValidationBinder<>(Invoice.class);
    private final List<Row> lines = new ArrayList<>();
    private final List<Conflict> conflicts = new ArrayList<>();
    private Invoice base;

    BinderInvoiceEditor(Invoice invoice, Invoices invoices, SerializableConsumer<Invoice> onSaved) {
        super(invoices.customers());
        binder.bind(customer, "customer");
        binder.forField(note).withNullRepresentation("").bind("note");
        binder.bind(street, "address.street");
        binder.bind(postcode, "address.postcode");
        binder.bind(city, "address.city");
        addLine.addClickListener(click -> addRow(new Line()));
        save.addClickListener(click -> save(invoices, onSaved, 3));
        cancel.addClickListener(click -> load(base));
        load(invoice);
    }

    @Override
    boolean isModified() {
        return binder.hasChanges()
                || lines.stream().anyMatch(row -> row.binder.hasChanges())
                || !lines.stream()
                        .map(Row::id)
                        .toList()
                        .equals(base.getLines().stream().map(Line::getId).toList());
    }

    private void load(Invoice invoice) {
        base = invoice;
        binder.readBean(invoice);
        List.copyOf(lines).forEach(this::removeRow);
        invoice.getLines().forEach(this::addRow);
        settle();
    }

    private void addRow(Line line) {
        Row row = new Row(line.getId(), new LineLayout(), new BeanValidationBinder<>(Line.class));
        row.binder.bind(row.layout.product, "product");
        row.binder.bind(row.layout.quantity, "quantity");
        row.binder
                .forField(row.layout.price)
                .withConverter(new DecimalConverter("Not an amount"))
                .bind("price");
        row.binder.readBean(line);
        row.binder.addValueChangeListener(change -> showTotal());
        row.layout.remove.addClickListener(click -> removeRow(row));
        lines.add(row);
        rows.add(row.layout);
        showTotal();
    }

    private void removeRow(Row row) {
        lines.remove(row);
        rows.remove(row.layout);
        showTotal();
    }

    private void showTotal() {
        total.setText(euros(lines.stream()
                .map(row -> write(row.binder, new Line()).total())
                .reduce(BigDecimal.ZERO, BigDecimal::add)));
    }

    private void save(Invoices invoices, SerializableConsumer<Invoice> onSaved, int tries) {
        long invalid =
                lines.stream().filter(row -> row.binder.validate().hasErrors()).count();
        if (binder.validate().hasErrors() || invalid > 0 || !conflicts.isEmpty()) {
            return;
        }
        messages.removeAll();
        try {
            Invoice latest = base.getId() == null
                    ? new Invoice()
                    : invoices.findById(base.getId()).orElseThrow();
            merge(latest);
            if (!conflicts.isEmpty()) {
                base = latest;
                ask();
            } else if (lines.isEmpty()) {
                messages.add(new Paragraph("Add at least one line"));
            } else {
                List<Line> edited = lines.stream()
                        .map(row -> write(row.binder, Objects.requireNonNullElseGet(find(latest, row.id), Line::new)))
                        .toList();
                latest.getLines().clear();
                latest.getLines().addAll(edited);
                load(invoices.findById(invoices.save(write(binder, latest)).getId())
                        .orElseThrow());
                onSaved.accept(base);
            }
        } catch (RuntimeException e) {
            if (e instanceof OptimisticLockingFailureException && tries > 1) {
                save(invoices, onSaved, tries - 1);
            } else {
                LoggerFactory.getLogger(getClass()).error("Cannot save the invoice", e);
                messages.add(new Paragraph("Saving failed. Your changes are still here."));
            }
        }
    }

    /** Brings what others have saved into the fields, and notes where it meets this user's edits. */
    private void merge(Invoice latest) {
        var properties = List.of("customer", "note", "address.street", "address.postcode", "address.city");
        merge(binder, base, write(binder, new Invoice()), latest, properties);
        for (Row row : List.copyOf(lines)) {
            Line was = find(base, row.id);
            Line theirs = find(latest, row.id);
            if (was != null && theirs != null) {
                merge(row.binder, was, write(row.binder, new Line()), theirs, List.of("product", "quantity", "price"));
            } else if (was != null && row.binder.hasChanges()) {
                conflicts.add(new Conflict("Someone else removed " + was.getProduct(), () -> removeRow(row)));
            } else if (was != null) {
                removeRow(row);
            }
        }
        for (Line theirs : latest.getLines()) {
            Line was = find(base, theirs.getId());
            boolean shown = lines.stream().anyMatch(row -> theirs.getId().equals(row.id));
            if (!shown && was == null) {
                addRow(theirs);
            } else if (!shown && !was.getVersion().equals(theirs.getVersion())) {
                conflicts.add(new Conflict("Someone else changed " + theirs.getProduct(), () -> addRow(theirs)));
            }
        }
    }

    private <T> void merge(Binder<T> fields, T was, T mine, T theirs, List<String> properties) {
        for (String property : properties) {
            Binding<T, ?> binding = fields.getBinding(property).orElseThrow();
            Object value = binding.getGetter().apply(theirs);
            Object old = binding.getGetter().apply(was);
            Object own = binding.getGetter().apply(mine);
            if (Objects.equals(own, old)) {
                binding.read(theirs);
            } else if (!Objects.equals(value, old) && !Objects.equals(value, own)) {
                String text = ((HasLabel) binding.getField()).getLabel() + ": Someone else changed this to " + value;
                conflicts.add(new Conflict(text, () -> binding.read(theirs)));
            }
        }
    }

    private void ask() {
        conflicts.forEach(conflict -> messages.add(new Paragraph(conflict.text)));
        messages.add(new Button("Keep my changes", click -> settle()), new Button("Use their changes", click -> {
            conflicts.forEach(conflict -> conflict.takeTheirs.run());
            settle();
        }));
    }

    private void settle() {
        conflicts.clear();
        messages.removeAll();
        showTotal();
    }

    private static <T> T write(Binder<T> fields, T bean) {
        fields.writeBeanAsDraft(bean, true);
        return bean;
    }

    private static Line find(Invoice invoice, Long id) {
        return invoice.getLines().stream()
                .filter(line -> id != null && id.equals(line.getId()))
                .findFirst()
                .orElse(null);
    }
}
