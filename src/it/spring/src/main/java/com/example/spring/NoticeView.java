package com.example.spring;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.spring.security.AuthenticationContext;
import jakarta.annotation.security.PermitAll;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

@Route("")
@PermitAll
public class NoticeView extends Main {

    record Notice(String author, String text) {}

    static final Store<Notice> NOTICE = Store.application("notice", () -> new Notice("nobody", "Nothing yet"));

    static final Hook<String> BYLINE = Hook.session("byline", h -> {
        String author = h.use(NOTICE).at(Notice::author).get();
        return h.bean(Staff.class).fullName(author);
    });

    static final Rules<Notice> RULES = Rules.of(r ->
            r.at(Notice::text).required("Enter a notice").check(text -> text.length() >= 5, "At least 5 characters"));

    public NoticeView(Stores stores, AuthenticationContext authentication) {
        State<Notice> notice = stores.use(NOTICE);
        H1 heading = new H1();
        heading.bindText(notice.at(Notice::text));
        Paragraph byline = new Paragraph();
        byline.bindText(stores.use(BYLINE).map(name -> "Posted by " + name));

        Form<Notice> form = Form.of(new Notice(authentication.getPrincipalName().orElseThrow(), ""), RULES);
        TextField text = new TextField("Notice");
        form.bind(text, form.state().at(Notice::text));
        add(heading, byline, text, new Button("Post", click -> form.submit(notice::set)));
    }
}
