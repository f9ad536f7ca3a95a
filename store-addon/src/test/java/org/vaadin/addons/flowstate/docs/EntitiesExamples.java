package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.form.Checks;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

class EntitiesExamples {
    record Customer(Long id, String name, String email) {}

    interface Customers {
        Customer save(Customer customer);
    }

    void editor(Div view, Customer customer, Customers customers, TextField name, Button save) {
        Form<Customer> form = Form.of(customer, Rules.of(Checks::annotations));
        form.bind(name, Customer::name);
        view.add(form.field(new TextField("Email"), Customer::email));
        save.addClickListener(click -> form.save(customers::save));
    }

    @RegisterExtension
    final App app = new App();

    @Test
    void theEditorSavesAndGoesOnWithWhatCameBack() {
        List<Customer> saved = new ArrayList<>();
        Customers customers = customer -> {
            saved.add(customer);
            return new Customer(7L, customer.name(), customer.email());
        };
        TextField name = new TextField();
        Button save = new Button();
        Tab tab = app.tab();
        Div view = tab.show(() -> new Div(name, save));
        tab.run(() -> editor(view, new Customer(null, "Ann", null), customers, name, save));

        tab.run(() -> {
            name.setValue("Anna");
            save.click();
        });
        tab.run(() -> {
            ((TextField) view.getComponentAt(2)).setValue("anna@example.com");
            save.click();
        });

        assertThat(saved)
                .containsExactly(new Customer(null, "Anna", null), new Customer(7L, "Anna", "anna@example.com"));
    }
}
