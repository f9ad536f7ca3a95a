package org.vaadin.addons.flowstate.presence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.avatar.AvatarGroup;
import com.vaadin.flow.component.avatar.AvatarGroup.AvatarGroupItem;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.signals.Signal;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.presence.internal.roster.PresenceHub;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.LocalCluster;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.User;

class PresenceTest {

    @RegisterExtension
    final App app = new App(Preserved.class);

    static final class Room extends Div {
        final Presence here;
        final AvatarGroup avatars;

        Room(String topic, String name) {
            this(State.of(topic), name);
        }

        Room(Signal<String> topic, String name) {
            here = Presence.join(this, topic, Participant.of(name.toLowerCase(Locale.ROOT), name));
            avatars = here.avatars();
            add(avatars);
        }

        List<String> names() {
            return here.participants().peek().stream().map(Participant::name).toList();
        }
    }

    sealed interface Activity {}

    record Typing(long row, LocalDate since) implements Activity {}

    record Loose(Object anything) {}

    private static Room enter(Tab tab, String topic, String name) {
        return tab.show(() -> new Room(topic, name));
    }

    private static List<String> avatars(Tab tab, Room room) {
        return tab.call(() ->
                room.avatars.getItems().stream().map(AvatarGroupItem::getName).toList());
    }

    @Test
    void eachPersonIsListedOnceInOrderOfArrivalUntilTheirLastViewGoes() {
        Tab first = app.tab();
        Tab second = first.user().tab();
        Tab bobs = app.tab();
        Room zoe = enter(first, "a", "Zoe");
        Room bob = enter(bobs, "a", "Bob");
        Room zoeAgain = enter(second, "a", "Zoe");
        Room elsewhere = enter(app.tab(), "b", "Cy");
        assertThat(bob.names()).containsExactly("Zoe", "Bob");
        assertThat(elsewhere.names()).containsExactly("Cy");

        first.run(zoe::removeFromParent);
        assertThat(avatars(bobs, bob)).containsExactly("Zoe", "Bob");

        second.run(zoeAgain::removeFromParent);
        assertThat(avatars(bobs, bob)).containsExactly("Bob");

        first.run(() -> first.ui().add(zoe));
        assertThat(avatars(bobs, bob)).containsExactly("Bob", "Zoe");
        assertThat(avatars(first, zoe)).containsExactly("Bob", "Zoe");
    }

    @Test
    void aViewThatIsNeverAttachedIsNobody() {
        Tab tab = app.tab();
        Room unseen = tab.call(() -> new Room("a", "Ann"));

        assertThat(enter(app.tab(), "a", "Bob").names()).containsExactly("Bob");
        assertThat(tab.call(unseen::names)).containsExactly("Bob");
    }

    @Test
    void aReloadAMoveAndAnotherViewInTheSameTopicShowNoChange() {
        Tab before = app.tab();
        Room ann = enter(before, "a", "Ann");
        Room bob = enter(app.tab(), "a", "Bob");
        List<List<Participant>> heard = new CopyOnWriteArrayList<>();
        bob.here.participants().subscribe(heard::add);

        before.run(() -> before.ui().add(new Div(ann)));
        before.run(() -> {
            ann.removeFromParent();
            before.ui().add(new Room("a", "Ann"));
        });
        Tab bystander = app.tab();
        Room other = enter(bystander, "b", "Cy");
        before.close();
        bystander.close();
        enter(before.user().tab(), "a", "Ann");

        // By then the seat of the page before the reload has gone too.
        await().until(() -> other.names().isEmpty());
        assertThat(heard).isEmpty();
        assertThat(bob.names()).containsExactly("Ann", "Bob");
    }

    @Test
    void aClosedTabAndAnExpiredSessionLeaveNothingBehind() {
        List<WeakReference<Object>> held = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            Tab tab = app.tab();
            String topic = "topic " + i;
            held.add(new WeakReference<>(topic));
            held.add(new WeakReference<>(enter(tab, topic, "Ann")));
            if (i == 0) {
                tab.close();
            } else {
                tab.user().expire();
            }
        }

        Garbage.awaitCollected(held);
    }

    @Test
    void aPersonFollowsTheirTopicAndCanLeaveForGood() {
        Room one = enter(app.tab(), "1", "Bob");
        Room two = enter(app.tab(), "2", "Cy");
        Tab tab = app.tab();
        State<String> topic = State.of("1");
        Room ann = tab.show(() -> new Room(topic, "Ann"));

        tab.run(() -> topic.set("2"));
        assertThat(one.names()).containsExactly("Bob");
        assertThat(avatars(tab, ann)).containsExactly("Cy", "Ann");

        tab.run(() -> topic.set(null));
        assertThat(two.names()).containsExactly("Cy");
        assertThat(avatars(tab, ann)).isEmpty();

        tab.run(() -> topic.set("1"));
        tab.run(ann.here::leave);
        tab.run(() -> tab.ui().add(new Div(ann)));
        assertThat(one.names()).containsExactly("Bob");
        assertThat(ann.names()).isEmpty();
    }

    @Test
    void aValueReachesTheOthersAndLeavesTheirAvatarsAlone() {
        Tab bobs = app.tab();
        Room ann = enter(app.tab(), "a", "Ann");
        Room bob = enter(bobs, "a", "Bob");
        List<AvatarGroupItem> items = bobs.call(bob.avatars::getItems);
        Typing typing = new Typing(7, LocalDate.of(2030, 1, 2));

        ann.here.setValue(typing);
        Room annAgain = enter(app.tab(), "a", "Ann");
        Participant seen = bob.here.participants().peek().getFirst();
        assertThat(seen.value(Typing.class)).contains(typing);
        assertThat(seen.value(Activity.class)).contains(typing);
        assertThat(seen.value(String.class)).isEmpty();
        assertThat(bobs.call(bob.avatars::getItems)).isEqualTo(items);

        annAgain.here.setValue(3L);
        assertThat(bob.here.participants().peek().getFirst().value(Long.class)).contains(3L);

        annAgain.here.setValue(null);
        ann.here.setValue(null);
        assertThat(bob.here.participants().peek().getFirst()).isEqualTo(Participant.of("ann", "Ann"));
    }

    @Test
    void whatCannotTravelIsRefusedAtTheCall() {
        Tab tab = app.tab();
        Room ann = enter(tab, "a", "Ann");
        ann.here.setValue("kept");

        assertThatThrownBy(() -> ann.here.setValue("x".repeat(1000))).hasMessageContaining("the limit is 1000");
        assertThatThrownBy(() -> ann.here.setValue(new Loose(1L))).hasMessageContaining("come back equal");
        assertThatThrownBy(() -> ann.here.setValue(List.of(1))).hasMessageContaining("a record of such");
        assertThatThrownBy(() -> ann.here.setValue(new Object())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> enter(tab, "x".repeat(201), "Ann"))
                .hasMessageContaining("A topic may have at most 200");
        assertThatThrownBy(() -> Participant.of("", "Ann")).hasMessageContaining("id cannot be empty");
        assertThatThrownBy(() -> Participant.of("ann", "x".repeat(201)))
                .hasMessageContaining("name may have at most 200");
        assertThatThrownBy(() -> Participant.of("ann", "Ann").withImage("x".repeat(1001)))
                .hasMessageContaining("at most 1000");
        assertThat(ann.here.participants().peek().getFirst().value(String.class))
                .contains("kept");
    }

    @Test
    void aRestoredSessionIsNobodyUntilItsBrowserIsHeard() {
        Tab tab = app.tab();
        enter(tab, "a", "Ann");
        enter(app.tab(), "a", "Bob");
        enter(app.tab(), "b", "Secret");
        byte[] saved = tab.user().save();
        assertThat(new String(saved, StandardCharsets.ISO_8859_1)).doesNotContain("Secret");

        try (App restarted = new App().start()) {
            Room cy = enter(restarted.tab(), "a", "Cy");
            Tab back = restarted.restore(saved).tabs().getFirst();
            Room ann =
                    back.call(() -> (Room) back.ui().getChildren().findFirst().orElseThrow());
            assertThat(avatars(back, ann)).containsExactly("Cy");

            back.run(() -> back.ui().getInternals().setLastHeartbeatTimestamp(1));
            assertThat(cy.names()).containsExactly("Cy", "Ann");
            assertThat(avatars(back, ann)).containsExactly("Cy", "Ann");
        }
    }

    @Test
    void theLargestSeatCrossesToAnotherNodeAndGoesWhenItsNodeStops() {
        LocalCluster cluster = new LocalCluster();
        app.service().getContext().setAttribute(Backend.class, cluster.node());
        String longest = "\0\ud800".repeat(100);
        Room bob = enter(app.tab(), longest, "Bob");
        Participant large = Participant.of(longest, longest).withImage("\"".repeat(500));

        try (App other = new App().start()) {
            other.service().getContext().setAttribute(Backend.class, cluster.node());
            Tab tab = other.tab();
            Presence there = tab.call(() -> Presence.join(tab.ui(), longest, large));
            there.setValue("\"".repeat(499));

            await().untilAsserted(() -> assertThat(bob.here.participants().peek())
                    .isEqualTo(there.participants().peek())
                    .containsExactly(Participant.of("bob", "Bob"), large.withValue("\"".repeat(499))));
        }
        await().untilAsserted(() -> assertThat(bob.names()).containsExactly("Bob"));
    }

    @PreserveOnRefresh
    @Route("preserved")
    public static final class Preserved extends Div {
        public Preserved() {
            add(new Room("a", "Ann"));
        }
    }

    @Test
    void aViewThatIsPreservedOnRefreshKeepsItsPlaceAndLeavesWithItsNewPage() {
        User ann = app.user();
        Preserved view = ann.tab("window").navigate(Preserved.class);
        Room bob = enter(app.tab(), "a", "Bob");

        Tab reloaded = ann.tab("window");
        assertThat(reloaded.navigate(Preserved.class)).isSameAs(view);
        assertThat(bob.names()).containsExactly("Ann", "Bob");

        reloaded.close();
        await().untilAsserted(() -> assertThat(bob.names()).containsExactly("Bob"));
    }

    @Test
    void aTopicThatTurnsOutTooLongIsReportedAndLeavesNobodyInTheOneBefore() {
        Room bob = enter(app.tab(), "a", "Bob");
        Tab tab = app.tab();
        State<String> topic = State.of("a");
        tab.show(() -> new Room(topic, "Ann"));

        tab.run(() -> topic.set("x".repeat(201)));

        assertThat(tab.user().takeErrors()).singleElement().asString().contains("at most 200");
        assertThat(bob.names()).containsExactly("Bob");
    }

    @Test
    void aTimeoutThatIsNoNumberIsRefused() {
        Stores stores = new Stores(new Stores.Beans() {
            @Override
            public <B> Optional<B> find(Class<B> type) {
                return Optional.empty();
            }

            @Override
            public Optional<String> property(String name) {
                return Optional.of("15s");
            }
        });

        assertThatThrownBy(() -> PresenceHub.of(stores))
                .hasMessageContainingAll("flowstate.presence.timeout-seconds", "15s");
    }

    @Test
    void theTabThatSetAValueLastDecidesEvenIfItSetTheSameBefore() {
        List<Presence> tabs = Stream.of(app.tab(), app.tab())
                .map(tab -> tab.call(() -> Presence.join(tab.ui(), "rows", Participant.of("ann", "Ann"))))
                .toList();

        tabs.getFirst().setValue(5);
        tabs.getLast().setValue(7);
        tabs.getFirst().setValue(5);

        assertThat(tabs.getLast().participants().peek().getFirst().value(Integer.class))
                .contains(5);
    }
}
