package com.example;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.form.*;
import org.vaadin.addons.flowstate.store.Store;

@Route("company")
public class CompanyView extends VerticalLayout {
    record Company(String name, String email) {}

    static final Store<Company> COMPANY = Store.application("company", () -> new Company("Tea & Co", null));

    static final Rules<Company> RULES = Rules.of(r -> {
        r.at(Company::name).required("Enter a name");
        r.at(Company::email).required("Enter an email").check(email -> email.contains("@"), "Not an email");
    });

    public CompanyView() {
        Form<Company> form = Form.draft(this, COMPANY.use(), RULES);
        add(form.field(new TextField("Name"), Company::name));
        add(form.field(new TextField("Email"), Company::email));
        add(new Button("Save", click -> form.submit()), form.summary());
    }
}
