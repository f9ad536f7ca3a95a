package com.example;

import com.vaadin.flow.component.orderedlayout.HorizontalLayout;
import com.vaadin.flow.router.Route;
import java.util.*;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.presence.*;
import org.vaadin.addons.flowstate.state.*;

@Route("")
public class InvoicesView extends HorizontalLayout {
    public InvoicesView(Invoices invoices) {
        InvoiceList list = new InvoiceList(invoices);
        InvoiceEditor editor = new InvoiceEditor(invoices);
        add(list, editor);

        Form<Invoice> form = editor.form;
        State<Long> chosen = list.search.at(InvoiceList.Search::id);
        Live<Long> open = form.state().at(Invoice::getId);
        Runnable load =
                () -> form.load(invoices.findWithLinesById(chosen.peek()).orElseGet(Invoice::new));
        load.run();
        form.onSubmitted(saved -> chosen.set(saved.getId()));
        chosen.subscribe(this, id -> {
            if (!Objects.equals(id, open.peek())) {
                form.confirmDiscard(load::run, () -> chosen.set(open.peek()));
            }
        });

        String guest = "Guest " + new Random().nextInt(10, 100);
        Presence here = Presence.join(
                this,
                open.select(id -> "invoice/" + id),
                Participant.of(UUID.randomUUID().toString(), guest));
        editor.addComponentAsFirst(here.avatars());
        here.highlight(form);
    }
}
