package org.vaadin.addons.flowstate.store;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Reader;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

class FamilyTest {
    private static final StoreFamily<Integer, String> DOCUMENTS =
            Store.family(Scope.APPLICATION, "document", id -> "d" + id);

    @RegisterExtension
    final App app = new App();

    @Test
    void equalKeysShareAMemberAndMembersCanBeListedAndRemoved() {
        Reader<List<Integer>> keys = Reader.of(app.stores().keys(DOCUMENTS));

        app.tab().run(() -> DOCUMENTS.use(4200).set("edited"));
        assertThat(app.tab()
                        .call(() -> DOCUMENTS.use(4200).get() + DOCUMENTS.use(7).get()))
                .isEqualTo("editedd7");
        app.stores().destroy(DOCUMENTS.member(4200));

        assertThat(keys.take()).containsExactly(List.of(4200), List.of(4200, 7), List.of(7));
    }

    @Test
    void aPanelFollowsOnlyItsLastMemberAndTheOthersExpire() {
        AtomicInteger alive = new AtomicInteger();
        HookFamily<Integer, String> cards = Hook.<Integer, String>family(Scope.SESSION, "card", (h, id) -> {
                    h.useEffect(() -> {
                        alive.incrementAndGet();
                        return alive::decrementAndGet;
                    });
                    return "card " + id;
                })
                .expireAfter(Duration.ofMillis(100));
        State<Integer> selected = State.of(1);
        Tab tab = app.tab();
        Span panel =
                tab.label(() -> Live.computed(() -> cards.use(selected.get()).get()));

        tab.run(() -> IntStream.rangeClosed(2, 1000).forEach(selected::set));

        await().during(Duration.ofMillis(300))
                .untilAsserted(() -> tab.run(() -> {
                    assertThat(app.stores().keys(cards).get()).containsExactly(1000);
                    assertThat(_find(tab.ui(), HookHost.class)).hasSize(1);
                }));
        assertThat(tab.text(panel)).isEqualTo("card 1000");
        assertThat(alive).hasValue(1);
    }

    @Test
    void aMemberThatAHookUsesDoesNotExpireUnderIt() {
        StoreFamily<Integer, Integer> brief = Store.<Integer, Integer>family(Scope.APPLICATION, "brief", id -> 0)
                .expireAfter(Duration.ofMillis(40));
        Hook<State<Integer>> holder = Hook.application("holder", h -> h.use(brief.member(1)));
        State<Integer> held = app.stores().use(holder).get();
        State<Integer> dropped = app.stores().use(brief.member(2));

        await().during(Duration.ofMillis(200)).until(() -> dropped.store().isDestroyed());

        assertThat(held.store().isDestroyed()).isFalse();
    }

    @Test
    void aProviderCanHaveAWholeFamilyOfItsOwn() {
        app.tab().run(() -> {
            StoreProvider provider = new StoreProvider().provide(DOCUMENTS);
            DOCUMENTS.member(1).use(provider).set("private");
        });

        assertThat(app.stores().use(DOCUMENTS.member(1)).get()).isEqualTo("d1");
    }

    @ParameterizedTest
    @EnumSource(names = {"UI", "SESSION", "APPLICATION"})
    void bindingsAndLinksGoOnWithTheSuccessorOfAnExpiredMember(Scope scope) {
        AtomicInteger starts = new AtomicInteger();
        StoreFamily<Integer, String> notes = Store.<Integer, String>family(
                        scope, "note", id -> "start " + starts.incrementAndGet())
                .expireAfter(Duration.ofMillis(200));
        Tab tab = app.tab();
        AtomicReference<State<String>> link = new AtomicReference<>();
        Div labels = tab.show(() -> {
            link.set(notes.use(1));
            Span plain = new Span();
            Bind.text(plain, link.get().select(String::strip));
            return new Div(plain, new Span(link.get()));
        });
        tab.run(labels::removeFromParent);
        await().until(() -> link.get().store().isDestroyed());

        tab.run(() -> tab.ui().add(labels));
        assertThat(tab.text(labels)).isEqualTo("start 2start 2");
        tab.run(() -> link.get().set("a"));
        assertThat(tab.text(labels)).isEqualTo("aa");
        tab.run(() -> notes.use(1).set("b"));
        assertThat(tab.text(labels)).isEqualTo("bb");
    }

    @ParameterizedTest
    @EnumSource(names = {"UI", "SESSION", "APPLICATION"})
    void membersRestWhileNobodyWatchesAndKeepTheirState(Scope scope) {
        AtomicInteger effects = new AtomicInteger();
        AtomicInteger runs = new AtomicInteger();
        AtomicInteger starts = new AtomicInteger();
        State<String> input = State.of("a");
        HookFamily<Integer, String> inner = Hook.family(scope, "inner", (h, id) -> {
            runs.incrementAndGet();
            h.useEffect(() -> {
                effects.incrementAndGet();
                return effects::decrementAndGet;
            });
            return input.get() + h.useMemo(starts::incrementAndGet);
        });
        HookFamily<Integer, String> rows =
                Hook.family(scope, "row", (h, id) -> h.use(inner.member(id)).get());
        Tab tab = app.tab();
        List<Span> labels = IntStream.range(0, 20)
                .mapToObj(id -> tab.label(() -> rows.use(id)))
                .toList();
        tab.run(() -> rows.use(20).peek());
        await().until(() -> effects.get() >= 20);

        tab.run(() -> labels.forEach(Span::removeFromParent));
        await().until(() -> effects.get() == 0);
        runs.set(0);
        input.set("b");
        tab.run(() -> tab.ui().add(labels.get(4)));

        await().untilAsserted(() -> assertThat(tab.text(labels.get(4))).isEqualTo("b5"));
        await().until(() -> effects.get() == 1);
        assertThat(runs).hasValue(1);
        input.set("c");
        await().untilAsserted(() -> assertThat(tab.text(labels.get(4))).isEqualTo("c5"));
        assertThat(tab.call(() -> rows.use(9).peek())).isEqualTo("c10");
    }

    @Test
    void listsAndPluginsOfAnExpiredMemberCatchUpToo() {
        StoreFamily<Integer, List<Task>> lists = Store.<Integer, List<Task>>family(
                        Scope.SESSION, "list", id -> List.of(Task.of(1), Task.of(2)))
                .with(History.plugin())
                .expireAfter(Duration.ofMillis(200));
        Tab tab = app.tab();
        Div rows = new Div();
        Div view = tab.show(() -> {
            ListState<Task> tasks = ListState.of(lists.use(1), Task::id);
            Bind.children(rows, tasks, task -> new Span(task.at(Task::title)));
            tasks.removeKey(1);
            tasks.add(Task.of(3));
            return new Div(rows, new Span(History.of(tasks).canUndo().map(can -> " " + can)));
        });
        assertThat(tab.text(view)).isEqualTo("t2t3 true");
        tab.run(view::removeFromParent);
        await().until(() -> tab.call(() -> app.stores().keys(lists).peek().isEmpty()));

        tab.run(() -> tab.ui().add(view));
        assertThat(tab.text(view)).isEqualTo("t1t2 false");
        tab.run(() ->
                ListState.of(lists.use(1), Task::id).item(2).at(Task::title).set("x"));
        assertThat(tab.text(view)).isEqualTo("t1x true");
    }
}
