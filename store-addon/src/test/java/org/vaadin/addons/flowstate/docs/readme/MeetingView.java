package org.vaadin.addons.flowstate.docs.readme;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.io.Serializable;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.store.Store;

@Route("")
public class MeetingView extends VerticalLayout {
    record Meeting(String topic, String email) implements Serializable {}

    static final Store<Meeting> MEETING = Store.application("meeting", () -> new Meeting("Kick-off", ""));

    static final Rules<Meeting> RULES = Rules.of(r -> {
        r.at(Meeting::topic).required("Enter a topic");
        r.at(Meeting::email).required("Enter an email").check(email -> email.contains("@"), "Not an email");
    });

    public MeetingView() {
        Form<Meeting> form = Form.live(this, MEETING.use(), RULES);
        TextField topic = new TextField("Topic");
        TextField email = new TextField("Email");
        form.bind(topic, form.state().at(Meeting::topic));
        form.bind(email, form.state().at(Meeting::email));

        Button send = new Button("Send", click -> form.submit(meeting -> add("Sent to " + meeting.email())));
        add(topic, email, send);
    }
}
