package com.example.plain;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;

@Route("")
public class NoticeView extends Main {

    record Notice(String text) {}

    static final Store<Notice> NOTICE = Store.application("notice", () -> new Notice("Nothing yet"));

    static final Hook<String> SUMMARY =
            Hook.session("summary", h -> h.use(NOTICE).at(Notice::text).get().length() + " characters");

    static final Rules<Notice> RULES = Rules.of(r ->
            r.at(Notice::text).required("Enter a notice").check(text -> text.length() >= 5, "At least 5 characters"));

    public NoticeView() {
        State<Notice> notice = NOTICE.use();
        H1 heading = new H1();
        heading.bindText(notice.at(Notice::text));
        Paragraph summary = new Paragraph();
        summary.bindText(SUMMARY.use());

        Form<Notice> form = Form.of(new Notice(""), RULES);
        TextField text = new TextField("Notice");
        form.bind(text, form.state().at(Notice::text));
        add(heading, summary, text, new Button("Post", click -> form.submit(notice::set)));
    }
}
