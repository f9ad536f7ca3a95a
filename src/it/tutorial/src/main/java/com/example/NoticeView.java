package com.example;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;

@Route("notice")
public class NoticeView extends VerticalLayout {
    record Notice(String text, int likes) {}

    static final Store<Notice> NOTICE = Store.application("notice", () -> new Notice("Invoices go out on Friday", 0));

    public NoticeView() {
        State<String> text = NOTICE.use().at(Notice::text);
        State<Integer> likes = NOTICE.use().at(Notice::likes);

        TextField field = new TextField("Notice");
        Bind.value(field, text);
        Button like = new Button("", click -> likes.update(n -> n + 1));
        like.bindText(likes.map(n -> n + " likes"));
        add(new H2(text), field, like);
    }
}
