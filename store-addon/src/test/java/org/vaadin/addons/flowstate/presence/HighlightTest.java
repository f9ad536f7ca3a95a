package org.vaadin.addons.flowstate.presence;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.internal.nodefeature.ElementListenerMap;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.Tab;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** What the browser makes of it is in the browser tests. */
class HighlightTest {

    @RegisterExtension
    final App app = new App();

    record Line(Long id, String text) implements Serializable {}

    record Order(Long id, String title, List<Line> lines) implements Serializable {}

    private static final Order ORDER = new Order(1L, "", List.of(new Line(1L, ""), new Line(2L, "")));
    private static final Store<Order> SHARED = Store.application("order", () -> ORDER);

    static final class Editor extends Div {
        final Form<Order> form;
        final TextField title = new TextField();
        final Div rows = new Div();
        final ListState<Line> lines;
        final Presence here;
        final Registration highlight;

        Editor(String name, Function<Component, Form<Order>> forms) {
            form = forms.apply(this);
            form.bind(title, Order::title);
            here = Presence.join(this, "orders", Participant.of(name, name));
            highlight = here.highlight(form);
            lines = form.state().list(Order::lines, Line::id);
            Form<Order> own = form;
            Bind.children(rows, lines, line -> own.field(new TextField(), line.at(Line::text)));
            add(title, rows);
        }

        Component row(int index) {
            return rows.getComponentAt(index);
        }
    }

    private static Form<Order> form(String kind, Component owner) {
        return switch (kind) {
            case "live" -> Form.live(owner, SHARED.use(), Rules.of(r -> {}));
            case "draft" -> Form.draft(SHARED.use(), Rules.of(r -> {}));
            default -> Form.of(ORDER, Rules.of(r -> {}));
        };
    }

    private static void fire(Tab tab, Component field, String what) {
        tab.run(() -> field.getElement()
                .getNode()
                .getFeature(ElementListenerMap.class)
                .fireEvent(new DomEvent(
                        field.getElement(),
                        "vaadin-highlight-" + what,
                        JsonNodeFactory.instance.objectNode().put("event.target === element", true))));
    }

    /** The names that the browser has been told to show on each field since the last call. */
    private static Map<Component, List<String>> sent(Tab tab) {
        tab.run(() -> {});
        return tab.call(() -> {
            Map<Component, List<String>> sent = new HashMap<>();
            tab.ui().getInternals().dumpPendingJavaScriptInvocations().stream()
                    .filter(call -> call.getInvocation().getExpression().contains("this.flowstateHighlight?."))
                    .forEach(call -> sent.put(
                            Element.get(call.getOwner()).getComponent().orElseThrow(),
                            ((JsonNode) call.getInvocation().getParameters().getFirst()).findValuesAsString("name")));
            return sent;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "draft", "own"})
    void aHighlightFollowsItsRowAndGoesWithItsPerson(String kind) {
        Tab anns = app.tab();
        Tab bobs = app.tab();
        Editor ann = anns.show(() -> new Editor("Ann", owner -> form(kind, owner)));
        Editor bob = bobs.show(() -> new Editor("Bob", owner -> form(kind, owner)));
        Component annsRow = ann.row(0);
        Component bobsRow = bob.row(0);
        bobs.run(() -> bob.lines.move(0, 1));

        fire(anns, annsRow, "show");
        assertThat(sent(bobs)).isEqualTo(Map.of(bobsRow, List.of("Ann")));
        assertThat(sent(anns)).isEmpty();

        fire(anns, ann.title, "show");
        fire(anns, annsRow, "hide");
        assertThat(sent(bobs)).isEqualTo(Map.of(bobsRow, List.of(), bob.title, List.of("Ann")));

        anns.close();
        assertThat(sent(bobs)).isEqualTo(Map.of(bob.title, List.of()));
    }

    @Test
    void rowsThatAreNotSavedYetAndOtherEntitiesAreNotTakenForTheSame() {
        Tab anns = app.tab();
        Tab bobs = app.tab();
        Editor ann = anns.show(() -> new Editor("Ann", owner -> form("own", owner)));
        Editor bob = bobs.show(() -> new Editor("Bob", owner -> form("own", owner)));
        anns.run(() -> ann.lines.add(new Line(null, "")));
        bobs.run(() -> bob.lines.add(new Line(null, "")));

        fire(anns, ann.row(2), "show");
        assertThat(sent(bobs)).isEmpty();

        fire(anns, ann.title, "show");
        assertThat(sent(bobs)).isEqualTo(Map.of(bob.title, List.of("Ann")));
        anns.run(() -> ann.form.load(new Order(2L, "", List.of())));
        assertThat(sent(bobs)).isEqualTo(Map.of(bob.title, List.of()));
    }

    @Test
    void aFormOverOneRowMeetsTheFormOverTheWhole() {
        Tab anns = app.tab();
        Tab bobs = app.tab();
        Editor bob = bobs.show(() -> new Editor("Bob", owner -> form("live", owner)));
        TextField text = anns.show(() -> {
            Form<Line> row =
                    Form.draft(SHARED.use().list(Order::lines, Line::id).item(2L), Rules.of(r -> {}));
            Presence.join(anns.ui(), "orders", Participant.of("ann", "Ann")).highlight(row);
            return row.field(new TextField(), Line::text);
        });

        fire(anns, text, "show");

        assertThat(sent(bobs)).isEqualTo(Map.of(bob.row(1), List.of("Ann")));
    }

    @Test
    void aRemovedHighlightAndARemovedRowLetGo() {
        Tab anns = app.tab();
        Tab bobs = app.tab();
        Editor ann = anns.show(() -> new Editor("Ann", owner -> form("draft", owner)));
        Editor bob = bobs.show(() -> new Editor("Bob", owner -> form("draft", owner)));
        WeakReference<Component> row = new WeakReference<>(ann.row(0));
        fire(anns, ann.row(0), "show");
        fire(bobs, bob.title, "show");
        sent(anns);

        anns.run(() -> ann.lines.removeAt(0));
        assertThat(sent(bobs)).isEqualTo(Map.of(bob.row(0), List.of()));
        Garbage.awaitCollected(List.of(row));

        anns.run(ann.highlight::remove);
        assertThat(sent(anns)).isEqualTo(Map.of(ann.title, List.of()));
    }

    @Test
    void aRestoredFormStillKnowsItsFields() {
        Tab anns = app.tab();
        Tab saved = app.tab();
        Editor ann = anns.show(() -> new Editor("Ann", owner -> form("live", owner)));
        saved.show(() -> new Editor("Bob", owner -> form("live", owner)));
        sent(saved);
        Tab bobs = app.restore(saved.user().save()).tabs().getFirst();
        Editor bob =
                bobs.call(() -> (Editor) bobs.ui().getChildren().findFirst().orElseThrow());

        fire(anns, ann.title, "show");
        assertThat(sent(bobs)).isEqualTo(Map.of(bob.title, List.of("Ann")));

        bobs.run(bob.highlight::remove);
        assertThat(sent(bobs)).isEqualTo(Map.of(bob.title, List.of()));
    }

    @Test
    void amongAThousandPeopleAFocusChangeWakesOnlyTheFieldsConcerned() {
        Store<Order> large = Store.application(
                "large",
                () -> new Order(
                        1L,
                        "",
                        LongStream.range(0, 100)
                                .mapToObj(id -> new Line(id, ""))
                                .toList()));
        List<Tab> tabs = Stream.generate(app::tab).limit(1000).toList();
        // Each has two neighbouring rows open, so twenty people have each row.
        List<Div> views = IntStream.range(0, 1000)
                .mapToObj(n -> tabs.get(n).show(() -> {
                    Div view = new Div();
                    Form<Order> form = Form.live(view, large.use(), Rules.of(r -> {}));
                    Presence.join(view, "orders", Participant.of("p" + n, "P" + n))
                            .highlight(form);
                    ListState<Line> lines = form.state().list(Order::lines, Line::id);
                    LongStream.of(n % 100, (n + 1) % 100)
                            .forEach(id -> view.add(
                                    form.field(new TextField(), lines.item(id).at(Line::text))));
                    return view;
                }))
                .toList();
        fire(tabs.getFirst(), views.getFirst().getComponentAt(0), "show");
        List<Integer> others = IntStream.range(1, 1000).boxed().toList();
        tabs.forEach(tab -> tab.run(() -> {}));
        assertThat(sent(tabs.get(100))).isEqualTo(Map.of(views.get(100).getComponentAt(0), List.of("P0")));

        // While their sessions are locked, whatever wakes the others waits where it can be counted.
        Function<Integer, VaadinSession> session = n -> tabs.get(n).user().session();
        others.forEach(n -> session.apply(n).lock());
        List<Integer> woken;
        try {
            CompletableFuture.runAsync(
                            () -> fire(tabs.getFirst(), views.getFirst().getComponentAt(1), "show"),
                            Thread::startVirtualThread)
                    .join();
            woken = others.stream()
                    .filter(n -> !session.apply(n).getPendingAccessQueue().isEmpty())
                    .toList();
        } finally {
            others.forEach(n -> session.apply(n).unlock());
        }

        assertThat(woken).hasSize(29).allMatch(n -> Set.of(99, 0, 1).contains(n % 100));
        assertThat(sent(tabs.get(100)))
                .isEqualTo(Map.of(
                        views.get(100).getComponentAt(0),
                        List.of(),
                        views.get(100).getComponentAt(1),
                        List.of("P0")));
        assertThat(sent(tabs.get(101))).isEqualTo(Map.of(views.get(101).getComponentAt(0), List.of("P0")));
    }
}
