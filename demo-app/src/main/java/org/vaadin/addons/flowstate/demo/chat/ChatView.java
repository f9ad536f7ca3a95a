package org.vaadin.addons.flowstate.demo.chat;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.messages.MessageList;
import com.vaadin.flow.component.messages.MessageListItem;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.signals.Signal;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.demo.Guests;
import org.vaadin.addons.flowstate.demo.chat.Chat.Post;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.state.ListState;

@Route("chat")
@Menu(title = "Chat", icon = "vaadin:comments", order = 4.5)
public class ChatView extends DemoPage {

    public ChatView() {
        super("Chat", "Open this page in a second browser, and write to yourself.");
        Participant me = Guests.current();
        ListState<Post> posts = Chat.STORE.use().list(Chat::posts, Post::id);

        MessageList messages = new MessageList();
        Signal.effect(
                messages,
                () -> messages.setItems(posts.get().stream().map(ChatView::item).toList()));
        messages.setMaxHeight("50vh");
        messages.bindVisible(posts.size().select(size -> size > 0));
        messages.setAnnounceMessages(true);
        Span empty = new Span("Nobody has written yet.");
        empty.addClassName("muted");
        empty.bindVisible(posts.size().select(size -> size == 0));

        TextField text = new TextField("Message from " + me.name());
        text.setMaxLength(Chat.LONGEST_TEXT);
        text.setErrorMessage("At most " + Chat.LONGEST_TEXT + " characters");
        text.addClassName("grow");
        text.setValueChangeMode(ValueChangeMode.EAGER);
        SerializableRunnable post = () -> {
            // If the post cannot be stored, it throws and the text stays.
            if (!text.getValue().isBlank() && text.getValue().length() <= Chat.LONGEST_TEXT) {
                Chat.post(posts, me, text.getValue().strip());
                text.clear();
            }
        };
        text.addKeyPressListener(Key.ENTER, enter -> post.run());
        Button send = new Button("Send", click -> post.run());
        send.addThemeVariants(ButtonVariant.PRIMARY);

        Div input = new Div(text, send);
        input.addClassNames("row", "baseline");
        Div card = new Div(empty, messages, input);
        card.addClassNames("card", "stack");
        add(card);
    }

    private static MessageListItem item(Post post) {
        MessageListItem item = new MessageListItem(post.text(), post.time(), post.author());
        item.setUserColorIndex(post.color());
        return item;
    }
}
