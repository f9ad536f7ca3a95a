package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Task;

class SensitiveTest {
    record Card(@Sensitive String number, String label) implements Serializable {}

    record Session(String token, Task task) implements Serializable {}

    record Wallet(
            List<Card> cards,
            @Sensitive List<Session> sessions,
            @Sensitive Map<String, Task> byToken,
            Map<Card, Task> byCard)
            implements Serializable {}

    @Sensitive
    record Password(String text) {}

    static class Account {
        @Sensitive
        private String pin = "secret";

        private Account owner = this;

        public String getPin() {
            return pin;
        }

        public void setPin(String pin) {
            this.pin = pin;
        }

        public Account getOwner() {
            return owner;
        }

        public void setOwner(Account owner) {
            this.owner = owner;
        }
    }

    private static final Card CARD = new Card("secret", "Visa");
    private static final Session SESSION = new Session("secret", null);

    private final State<Wallet> wallet = State.of(new Wallet(List.of(CARD), List.of(SESSION), Map.of(), Map.of()));

    private static void assertHides(Runnable write, String shown) {
        assertThatThrownBy(write::run).hasMessageContaining(shown).hasMessageNotContaining("secret");
    }

    @Test
    void aSensitiveKeyStaysOutOfErrors() {
        ListState<Card> cards = wallet.list(Wallet::cards, Card::number);

        assertHides(() -> cards.add(CARD), "two items have number <hidden>");
        assertHides(() -> cards.item("secret").set(new Card("other", "x")), "wallet.cards[number=<hidden>]");
    }

    @Test
    void aKeyComputedFromASensitiveItemStaysOutToo() {
        assertHides(
                () -> wallet.list(Wallet::cards, card -> card.number() + "!").add(CARD), "<hidden>");
    }

    @Test
    void keysBelowASensitiveComponentStayOutOfErrorsWhicheverLinkWrites() {
        ListState<Session> sessions = wallet.list(Wallet::sessions, Session::token);
        Path byName = Path.root()
                .child(new Path.Property("byToken"))
                .child(new Path.Entry("secret"))
                .at(Task::title);

        assertHides(
                () -> sessions.item("secret").at(Session::task).at(Task::title).set("x"),
                "sessions[token=<hidden>].task is null");
        assertHides(
                () -> wallet.set(new Wallet(List.of(), List.of(SESSION, SESSION), Map.of(), Map.of())),
                "token <hidden>");
        assertHides(
                () -> wallet.entries(Wallet::byToken)
                        .entry("secret")
                        .at(Task::title)
                        .set("x"),
                "byToken[<hidden>]");
        assertHides(() -> wallet.at(byName).set("x"), "byToken[<hidden>]");
        assertHides(
                () -> wallet.entries(Wallet::byCard).entry(CARD).at(Task::title).set("x"),
                "Card[number=<hidden>, label=\"Visa\"]");
    }

    @Test
    void aRefusalHidesTheKeyOfAnUnmarkedPath() {
        Path byName = Path.root().child(new Path.Property("byToken")).child(new Path.Entry("secret"));
        State<Wallet> guarded = State.of(wallet.peek(), store -> new Extension<>() {
            @Override
            public void beforeWrite(Write<Wallet> write) {
                write.refuse(byName, "no");
            }
        });

        assertHides(() -> guarded.set(null), "byToken[<hidden>]: no");
    }

    @Test
    void aPathKeepsItsMarkThroughSerializationAndStillEqualsThePlainOne() {
        State<Task> entry = wallet.entries(Wallet::byToken).entry("secret");
        Path copy = Bytes.copy(entry.path());

        assertThat(entry).hasToString("wallet.byToken[<hidden>]");
        assertThat(copy)
                .hasToString("byToken[<hidden>]")
                .isEqualTo(Path.root().child(new Path.Property("byToken")).child(new Path.Entry("secret")));
    }

    @Test
    void aComponentOfTheSameNameElsewhereIsNotHidden() {
        record Open(Map<String, Task> byToken) {}
        wallet.entries(Wallet::byToken);

        assertThat(State.of(new Open(Map.of()))
                        .entries(Open::byToken)
                        .entry("a")
                        .path())
                .hasToString("byToken[\"a\"]");
    }

    @Test
    void printingHidesMarksAtAnyDepthAndEndsOnACycle() {
        assertThat(Redaction.print(Map.of("k", Set.of(Optional.of(CARD)))))
                .isEqualTo("{\"k\"=[Optional[Card[number=<hidden>, label=\"Visa\"]]]}");
        assertThat(Redaction.print(List.of(new Password("secret")))).isEqualTo("[<hidden>]");
        assertThat(Redaction.print(new Account()))
                .startsWith("Account[")
                .doesNotContain("secret")
                .endsWith("…");
        assertThat(Redaction.properties(new Account())).containsEntry("pin", Redaction.HIDDEN);
    }

    @Test
    void aSubscribersChangesHideSecretsWhereverItListens() {
        State<Wallet> wallet = State.of(
                new Wallet(List.of(new Card("secret-1", "Visa")), List.of(), Map.of(), Map.of()), Initial.plugin());
        State<Card> card = wallet.list(Wallet::cards).at(0);
        State<Card> plain = State.of(new Card("secret-1", "Visa"));
        List<State<?>> links = List.of(
                wallet, card, card.at(Card::number), wallet.at(Wallet::sessions), wallet.at(Wallet::byToken), plain);
        List<Object> heard = new ArrayList<>();
        links.forEach(link -> link.subscribeChanges(heard::add));

        card.set(new Card("secret-2", "Visa"));
        plain.set(new Card("secret-2", "Visa"));
        wallet.list(Wallet::sessions).add(new Session("secret-3", Task.of(1)));
        wallet.entries(Wallet::byToken).put("secret-4", Task.of(1));
        links.subList(0, 5).forEach(link -> heard.add(Initial.of(link).changes().peek()));
        heard.add(Bytes.read(
                Bytes.write(Initial.of(card.at(Card::number)).changes().peek())));

        assertThat(heard)
                .hasSize(14)
                .allSatisfy(told ->
                        assertThat(told.toString()).contains(Redaction.HIDDEN).doesNotContain("secret"));
    }

    interface Payment {
        String reference();
    }

    record ByCard(@Sensitive String reference) implements Payment {}

    record ByInvoice(String reference) implements Payment {}

    record Order(Payment payment) {}

    @Test
    void aMarkThatTheLinksInterfaceLacksHidesWhatSubscribersHear() {
        State<Order> order = State.of(new Order(new ByInvoice("open")));
        State<String> reference = order.at(Order::payment).at(Payment::reference);
        List<Object> heard = new ArrayList<>();
        order.subscribeChanges(heard::add);
        reference.subscribeChanges(heard::add);

        order.set(new Order(new ByCard("secret-1")));
        reference.set("secret-2");
        order.batch(() -> {
            reference.set("secret-3");
            order.set(new Order(new ByInvoice("open")));
        });

        assertThat(heard)
                .hasSize(6)
                .allSatisfy(told ->
                        assertThat(told.toString()).contains(Redaction.HIDDEN).doesNotContain("secret"));

        reference.set("still open");
        assertThat(heard.subList(6, 8))
                .allSatisfy(told -> assertThat(told.toString()).contains("still open"));
    }

    @Test
    void aMarkThatTheLinksInterfaceLacksHidesItsChangesFromTheBaseline() {
        List<Order> orders = List.of(new Order(new ByCard("secret")), new Order(new ByInvoice("open")));
        for (List<Order> versions : List.of(orders, orders.reversed())) {
            State<Order> order = State.of(versions.getFirst(), Initial.plugin());
            State<String> reference = order.at(Order::payment).at(Payment::reference);

            order.set(versions.getLast());

            assertThat(Initial.of(reference).changes().peek().toString())
                    .contains(Redaction.HIDDEN)
                    .doesNotContain("secret");
        }
    }
}
