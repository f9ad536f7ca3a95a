package org.vaadin.addons.flowstate.url;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.url.internal.text.RecordParameters;

class UrlTest {
    enum Status {
        OPEN,
        PAID_IN_FULL
    }

    record Filter(
            String text,
            int page,
            Long id,
            boolean mine,
            Status status,
            LocalDate day,
            UUID owner,
            BigDecimal over,
            List<String> tags,
            Set<Integer> years)
            implements Serializable {}

    record Range(int from, int to, int size) {
        Range {
            if (from > to || size < 1) {
                throw new IllegalArgumentException();
            }
        }
    }

    private static final Filter USUAL =
            new Filter("", 1, null, false, Status.OPEN, null, null, null, List.of("new"), Set.of());

    @Route("list")
    public static class ListView extends Div implements BeforeEnterObserver {
        final State<Filter> filter = Url.state(this, USUAL);
        final Filter atFirst = filter.peek();
        final List<String> entered = new ArrayList<>();

        @Override
        public void beforeEnter(BeforeEnterEvent event) {
            entered.add(filter.peek().text());
        }
    }

    @Route("other")
    public static class OtherView extends Div {}

    @RegisterExtension
    final App app = new App(ListView.class, OtherView.class);

    private static <R extends Record> R read(R defaults, String query) {
        return new RecordParameters<>(defaults)
                .read(QueryParameters.fromString(query).getParameters());
    }

    private static String print(Filter filter) {
        return RecordParameters.encode(new RecordParameters<>(USUAL).print(filter));
    }

    @Test
    void everyTypeGoesThereAndBackAndDefaultsAreLeftOut() {
        Filter full = new Filter(
                "a&b=c +%ä😀#",
                -2,
                7L,
                true,
                Status.PAID_IN_FULL,
                LocalDate.of(2026, 2, 28),
                new UUID(1, 2),
                new BigDecimal("9.90"),
                List.of("x,y", "", "~"),
                Set.of(2025));
        Filter emptied = new Filter("~", 1, null, false, null, null, null, null, List.of(), Set.of());

        assertThat(read(USUAL, print(full))).isEqualTo(full);
        assertThat(read(USUAL, print(emptied))).isEqualTo(emptied);
        assertThat(print(USUAL)).isEmpty();
        assertThat(print(read(USUAL, "id=7&text=ann+b"))).isEqualTo("text=ann%20b&id=7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "page=x",
                "page=",
                "page",
                "page=~",
                "page=99999999999",
                "page=1.5",
                "id=null",
                "mine=maybe",
                "status=closed",
                "status=",
                "day=2026-02-30",
                "day=%2B999999999-01-01",
                "owner=1-1-1-1-1",
                "over=1e999999999",
                "over=NaN",
                "years=1&years=two",
                "tags=a%00"
            })
    void whatCannotBeReadHasItsDefaultAndTheRestIsKept(String junk) {
        assertThat(print(read(USUAL, junk + "&text=kept"))).isEqualTo("text=kept");
    }

    @Test
    void whatIsTypedByHandIsReadKindly() {
        assertThat(print(read(USUAL, "status=paid_In_full&mine=TRUE&page=+3+&page=4&years=2024,2025")))
                .isEqualTo("page=3&mine=true&status=PAID_IN_FULL&years=2024&years=2025");
    }

    @Test
    void whatTheConstructorRefusesHasItsDefault() {
        Range usual = new Range(0, 10, 5);
        assertThat(read(usual, "from=20&to=30&size=0")).isEqualTo(new Range(20, 30, 5));
        assertThat(read(usual, "from=20&size=7")).isEqualTo(new Range(0, 10, 7));
        assertThat(read(usual, "from=40&to=30&size=0")).isEqualTo(new Range(0, 30, 5));
    }

    @Test
    void aComponentPastTheLimitIsNeitherReadNorWritten() {
        assertThat(read(USUAL, "text=" + "x".repeat(1995)).text()).hasSize(1995);
        assertThat(print(read(USUAL, "text=" + "x".repeat(1996) + "&id=7"))).isEqualTo("id=7");

        State<Filter> filter = State.of(read(USUAL, "id=7"));
        filter.at(Filter::text).set("ä".repeat(1000));
        try (Logs logs = new Logs()) {
            assertThat(print(filter.peek())).isEqualTo("id=7");
            assertThat(logs.lines()).singleElement().asString().contains("[text]", "2000 characters");
        }
    }

    @Test
    void aComponentOfAnotherTypeIsRefusedAtOnce() {
        record Nested(List<Range> ranges) {}
        assertThatThrownBy(() -> Url.state(new Div(), new Nested(List.of())))
                .hasMessageContainingAll("Nested.ranges", "Use text");
    }

    @Test
    void aViewHasItsStateFromItsConstructorOnAndVaadinLearnsOfEachWrite() {
        Tab tab = app.tab();
        ListView view = tab.call(() -> tab.ui()
                .navigate(ListView.class, QueryParameters.fromString("text=ann&theme=dark"))
                .orElseThrow());
        assertThat(view.atFirst.text()).isEqualTo("ann");

        tab.run(() -> view.filter.merge(filter -> filter.set(Filter::text, "").set(Filter::id, 7L)));
        assertThat(tab.call(() -> tab.ui().getActiveViewLocation().getQueryParameters()))
                .isEqualTo(QueryParameters.fromString("theme=dark&id=7"));

        Tab restored = app.restore(tab.user().save()).tabs().getFirst();
        ListView same = restored.call(() -> restored.ui()
                .navigate(ListView.class, QueryParameters.of("page", "3"))
                .orElseThrow());
        assertThat(same.atFirst.text()).isEqualTo("ann");
        assertThat(print(same.filter.peek())).isEqualTo("page=3");
    }

    record Paging(String text, int size) {}

    private static List<List<Object>> writes(Tab tab) {
        return tab.call(() -> tab.ui().getInternals().dumpPendingJavaScriptInvocations().stream()
                .map(call -> call.getInvocation())
                .filter(call -> call.getExpression().contains("flowstateAddress.write("))
                .map(call -> call.getParameters().subList(1, 3))
                .toList());
    }

    @Test
    void twoRecordsThatChangeTogetherMakeOneHistoryEntryAndKeepEachOthersChanges() {
        Tab tab = app.tab();
        ListView view = tab.navigate(ListView.class);
        State<Paging> paging = tab.call(() -> Url.state(view, new Paging("", 10), Paging::size));

        tab.run(() -> {
            view.filter.at(Filter::text).set("ann");
            paging.at(Paging::size).set(20);
        });

        assertThat(paging.peek()).isEqualTo(new Paging("ann", 20));
        assertThat(view.filter.peek().text()).isEqualTo("ann");
        assertThat(writes(tab)).containsExactly(List.of("text=ann&size=20", true));
    }

    @Test
    void refreshingTheRouteDropsNoWriteThatWaitsInTheBrowser() {
        Tab tab = app.tab();
        ListView view = tab.navigate(ListView.class);
        tab.run(() -> view.filter.at(Filter::text).set("ann"));
        assertThat(writes(tab)).hasSize(1);

        tab.run(() -> tab.ui().refreshCurrentRoute(false));

        assertThat(tab.call(() -> tab.ui().getInternals().containsPendingJavascript("flowstateAddress.moved")))
                .isFalse();
    }

    @Test
    void aViewThatIsEnteredAgainHasItsNewStateByThenAndOneThatIsLeftKeepsItsOwn() {
        Tab tab = app.tab();
        ListView view = tab.navigate(ListView.class);

        tab.run(() -> tab.ui().navigate(ListView.class, QueryParameters.of("text", "ann")));
        tab.run(() -> tab.ui().navigate(OtherView.class, QueryParameters.of("text", "bob")));

        assertThat(view.entered).containsExactly("", "ann");
        assertThat(view.filter.peek().text()).isEqualTo("ann");
    }
}
