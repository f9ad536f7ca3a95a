package org.vaadin.addons.flowstate.demo.chat;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.messages.MessageList;
import com.vaadin.flow.component.messages.MessageListItem;
import com.vaadin.flow.component.textfield.TextField;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;

class ChatViewTest extends DemoTest {

    private static void send(String text) {
        _setValue(_get(TextField.class), text);
        _click(_get(Button.class, spec -> spec.withText("Send")));
    }

    @Test
    void theLatestPostsAreKeptAndOneThatIsTooLongStaysInItsField() {
        open(ChatView.class);
        for (int i = 0; i <= Chat.MOST_POSTS; i++) {
            send("Post " + i);
        }
        send(" ");
        send("x".repeat(Chat.LONGEST_TEXT + 1));

        assertThat(_get(MessageList.class).getItems())
                .extracting(MessageListItem::getText)
                .hasSize(Chat.MOST_POSTS)
                .startsWith("Post 1")
                .endsWith("Post " + Chat.MOST_POSTS);
        assertThat(_get(TextField.class).getValue()).hasSize(Chat.LONGEST_TEXT + 1);
    }
}
