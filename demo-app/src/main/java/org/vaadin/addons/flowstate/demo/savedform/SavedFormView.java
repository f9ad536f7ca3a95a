package org.vaadin.addons.flowstate.demo.savedform;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.form.Form;

@Route("saved-form")
@Menu(title = "Saved form", icon = "vaadin:user-check", order = 4.5)
public class SavedFormView extends DemoPage {

    public SavedFormView() {
        super("Saved form", "Start typing, then sign in. Restart the demo or open another browser, and sign in again.");
        Form<Proposal> form = Form.live(this, Proposal.UNFINISHED.use(), Proposal.RULES);

        TextField title = form.field(new TextField("Title"), Proposal::title);
        TextArea summary = form.field(new TextArea("Summary"), Proposal::summary);
        IntegerField minutes = form.field(new IntegerField("Minutes"), Proposal::minutes);
        // Each pause in typing is one write to the database.
        Stream.of(title, summary).forEach(field -> {
            field.setValueChangeMode(ValueChangeMode.LAZY);
            field.setWidthFull();
        });

        Button send = new Button(
                "Send",
                click -> form.submit(proposal -> {
                    Notification.show("Thank you. The demo sends it nowhere.");
                    Proposal.UNFINISHED.use().set(Proposal.BLANK);
                    getUI().orElseThrow().refreshCurrentRoute(false);
                }));
        send.addThemeVariants(ButtonVariant.PRIMARY);

        Div card = new Div(new H2("Propose a talk"), title, summary, minutes, new Div(send));
        card.addClassNames("card", "stack");
        add(account(), card);
    }

    private static Div account() {
        Span who = new Span(Accounts.current()
                .map(name -> "Signed in as " + name + ", an account that all visitors can use.")
                .orElse("You are a visitor, so this form lasts only as long as your session."));
        who.addClassName("muted");
        Div row = new Div(who);
        row.addClassName("row");
        if (Accounts.current().isPresent()) {
            row.add(new Button("Sign out", click -> Accounts.switchTo(null)));
        } else {
            Accounts.ALL.forEach(name -> row.add(new Button("Sign in as " + name, click -> Accounts.switchTo(name))));
        }
        return row;
    }
}
