package org.vaadin.addons.flowstate.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.collaborationengine.CollaborationAvatarGroup;
import com.vaadin.collaborationengine.CollaborationBinder;
import com.vaadin.collaborationengine.CollaborationEngine;
import com.vaadin.collaborationengine.CollaborationList;
import com.vaadin.collaborationengine.CollaborationMap;
import com.vaadin.collaborationengine.CollaborationMessageInput;
import com.vaadin.collaborationengine.CollaborationMessageList;
import com.vaadin.collaborationengine.PresenceManager;
import com.vaadin.collaborationengine.UserInfo;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.messages.MessageInput;
import com.vaadin.flow.component.messages.MessageList;
import com.vaadin.flow.component.messages.MessageListItem;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.signals.Signal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Checks;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** The code in docs/presence.md and docs/collaboration-kit.md. */
@SuppressWarnings("FutureReturnValueIgnored") // As the Kit's users write it.
class PresenceExamples {

    @RegisterExtension
    final App app = new App();

    public static class Customer {
        private String name = "";

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    record Room(Map<String, String> votes, List<Topic> agenda, List<Post> posts) {}

    record Topic(UUID id, String title) {}

    record Post(UUID id, String author, Instant time, String text) {}

    static final StoreFamily<Long, Customer> CUSTOMERS = Store.family(Scope.APPLICATION, "customer", id -> load(id));

    static final Store<Room> ROOM = Store.application("room", () -> new Room(Map.of(), List.of(), List.of()));

    private static Customer load(long id) {
        Customer customer = new Customer();
        customer.setName("Customer " + id);
        return customer;
    }

    static Presence together(Div view, Form<Customer> form) {
        Presence here = Presence.join(view, "customer/7", Participant.of("ann", "Ann")); // an id and a name
        view.add(here.avatars());
        here.highlight(form);
        return here;
    }

    static Presence following(Div view, State<Long> selectedId, Participant me) {
        Presence here = Presence.join(view, selectedId.select(id -> id == null ? null : "customer/" + id), me);
        return here;
    }

    record Typing(boolean now) {}

    static void typing(Presence here, TextField message, Span status) {
        message.addValueChangeListener(change -> here.setValue(new Typing(!message.isEmpty())));

        status.bindText(here.participants()
                .select(people -> people.stream()
                        .filter(person ->
                                person.value(Typing.class).filter(Typing::now).isPresent())
                        .map(person -> person.name() + " is typing. ")
                        .collect(Collectors.joining())));
    }

    static void kitBinder(UserInfo user, TextField name) {
        CollaborationBinder<Customer> binder = new CollaborationBinder<>(Customer.class, user);
        binder.forField(name).bind("name");
        binder.setTopic("customer/7", () -> load(7));
    }

    static void binder(Div view, Participant me, TextField name) {
        Form<Customer> form = Form.live(view, CUSTOMERS.use(7L), Rules.of(Checks::annotations));
        form.bind(name, Customer::getName);
        Presence.join(view, "customer/7", me).highlight(form);
    }

    static void kitAvatars(Div view) {
        UserInfo user = new UserInfo("ann", "Ann", "/photos/ann.png");
        view.add(new CollaborationAvatarGroup(user, "customer/7"));
    }

    static void avatars(Div view) {
        Participant me = Participant.of("ann", "Ann").withImage("/photos/ann.png");
        view.add(Presence.join(view, "customer/7", me).avatars());
    }

    static void kitPresence(Div view, UserInfo user, Div people) {
        PresenceManager manager = new PresenceManager(view, user, "room");
        manager.markAsPresent(true);
        manager.setPresenceHandler(context -> {
            Span name = new Span(context.getUser().getName());
            people.add(name);
            return name::removeFromParent;
        });
    }

    static void presence(Div view, Participant me, Div people) {
        Live<List<Participant>> here = Presence.join(view, "room", me).participants();
        Signal.effect(people, () -> {
            people.removeAll();
            here.get().forEach(person -> people.add(new Span(person.name())));
        });
    }

    static void kitMap(Div view, UserInfo user, Span shown) {
        CollaborationEngine.getInstance().openTopicConnection(view, "room", user, connection -> {
            CollaborationMap votes = connection.getNamedMap("votes");
            votes.put("ann", "yes");
            return votes.subscribe(change -> shown.setText(votes.get("bob", String.class)));
        });
    }

    static void map(Span shown) {
        MapState<String, String> votes = ROOM.use().entries(Room::votes);
        votes.put("ann", "yes");
        shown.bindText(votes.entry("bob").orElse("no vote yet"));
    }

    static void kitList(Div view, UserInfo user, Div rows) {
        CollaborationEngine.getInstance().openTopicConnection(view, "room", user, connection -> {
            CollaborationList agenda = connection.getNamedList("agenda");
            agenda.insertLast("Budget");
            return agenda.subscribe(change -> {
                rows.removeAll();
                agenda.getItems(String.class).forEach(title -> rows.add(new Span(title)));
            });
        });
    }

    static void list(Div rows) {
        ListState<Topic> agenda = ROOM.use().list(Room::agenda, Topic::id);
        agenda.add(new Topic(UUID.randomUUID(), "Budget"));
        Bind.children(rows, agenda, topic -> new Span(topic.at(Topic::title)));
    }

    static void kitMessages(Div view, UserInfo user) {
        CollaborationMessageList messages = new CollaborationMessageList(user, "room");
        view.add(messages, new CollaborationMessageInput(messages));
    }

    static void messages(Div view, Participant me) {
        ListState<Post> posts = ROOM.use().list(Room::posts, Post::id);
        MessageList messages = new MessageList();
        Signal.effect(
                messages,
                () -> messages.setItems(posts.get().stream()
                        .map(post -> new MessageListItem(post.text(), post.time(), post.author()))
                        .toList()));
        view.add(
                messages,
                new MessageInput(
                        sent -> posts.add(new Post(UUID.randomUUID(), me.name(), Instant.now(), sent.getValue()))));
    }

    @Test
    void ourSideOfEachPairWorks() {
        Tab tab = app.tab();
        Participant me = Participant.of("ann", "Ann");
        TextField name = new TextField();
        Span vote = new Span();
        Span status = new Span();
        Div people = new Div();
        Div rows = new Div();
        Div view = tab.show(() -> new Div(name, vote, status, people, rows));

        tab.run(() -> {
            binder(view, me, name);
            avatars(view);
            presence(view, me, people);
            map(vote);
            list(rows);
            messages(view, me);
            typing(following(view, State.of(7L), me), name, status);
            name.setValue("Acme");
        });

        assertThat(Stream.of(vote, status, people, rows).map(tab::text))
                .containsExactly("no vote yet", "Ann is typing. ", "Ann", "Budget");
        assertThat(tab.call(() -> CUSTOMERS.use(7L).peek().getName())).isEqualTo("Acme");
    }
}
