package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.LocatorJ;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSortOrder;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.local.ValueSignal;
import java.io.Serializable;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Loader;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Garbage;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Tab;

@Timeout(30)
class QueryTest {
    record Row(int id, String name) implements Serializable {}

    // Static, as a repository is to a restored session.
    private static final NavigableMap<Integer, Row> TABLE = new ConcurrentSkipListMap<>();
    private static final List<String> FETCHES = new CopyOnWriteArrayList<>();
    private static final AtomicBoolean DOWN = new AtomicBoolean();

    @RegisterExtension
    final App app = new App();

    private Tab tab;
    private final State<String> text = State.of("");
    private BoundQuery<Row, Void> query;

    @BeforeEach
    void fill() {
        TABLE.clear();
        FETCHES.clear();
        DOWN.set(false);
        IntStream.range(0, 1000).forEach(id -> TABLE.put(id, new Row(id, "n" + id)));
        tab = app.tab();
    }

    private static Stream<Row> matching(String text) {
        if (DOWN.get()) {
            throw new IllegalStateException("down");
        }
        return TABLE.values().stream().filter(row -> row.name().contains(text));
    }

    // Rows are copies, as those of a database are.
    private static List<Row> find(String text, int offset, int limit) {
        FETCHES.add(text + "@" + offset);
        return matching(text)
                .skip(offset)
                .limit(limit)
                .map(row -> new Row(row.id(), row.name()))
                .toList();
    }

    private static BoundQuery<Row, Void> bind(Grid<Row> grid, Signal<String> text) {
        grid.addColumn(Row::name).setKey("name").setSortProperty("name");
        return Bind.query(grid, Row::id, page -> find(text.get(), page.getOffset(), page.getLimit()))
                .refreshOn(Row.class);
    }

    private Grid<Row> show() {
        return tab.show(() -> {
            Grid<Row> grid = new Grid<>();
            query = bind(grid, text);
            return grid;
        });
    }

    /** Of a row that the browser was sent, this is that version. */
    private Row sent(Grid<Row> grid, int index) {
        tab.run(() -> {});
        return tab.call(() -> grid.getDataCommunicator().getItem(index));
    }

    private void scroll(Grid<Row> grid, int index) {
        tab.run(() -> grid.getDataCommunicator().setViewportRange(index, 50));
    }

    private static void rename(int id, String name) {
        TABLE.put(id, new Row(id, name));
    }

    private List<Notification> notices() {
        return tab.call(() -> LocatorJ._find(tab.ui(), Notification.class).stream()
                .filter(Notification::isOpened)
                .toList());
    }

    @Test
    void aNewFilterFetchesOnceFromTheTopAndARefreshWhereTheUserIs() {
        Grid<Row> grid = show();
        scroll(grid, 100);
        tab.run(query::refresh);
        tab.run(() -> {
            text.set("n");
            text.set("n1");
        });
        tab.run(() -> text.set("n1"));

        assertThat(FETCHES).containsExactly("@0", "@100", "@100", "n1@0");
    }

    @Test
    void vaadinsOwnSignalsAreTrackedToo() {
        ValueSignal<String> signal = tab.call(() -> new ValueSignal<>(""));
        Grid<Row> grid = tab.show(Grid::new);
        tab.run(() -> bind(grid, signal));
        tab.run(() -> signal.set("n99"));

        assertThat(sent(grid, 0).id()).isEqualTo(99);
        assertThat(tab.call(() -> grid.getLazyDataView().getItems().count())).isEqualTo(11);
    }

    @Test
    void aRefreshKeepsTheSelectionByKeyAndTheComponentsOfUnchangedRows() {
        Grid<Row> grid = show();
        List<Integer> built = new ArrayList<>();
        AtomicInteger events = new AtomicInteger();
        tab.run(() -> {
            grid.setItemDetailsRenderer(new ComponentRenderer<>(row -> {
                built.add(row.id());
                return new TextField();
            }));
            Stream.of(1, 2).forEach(id -> grid.setDetailsVisible(TABLE.get(id), true));
            grid.select(TABLE.get(2));
            grid.addSelectionListener(event -> events.incrementAndGet());
        });
        built.clear();

        rename(2, "renamed");
        rename(-1, "first");
        tab.run(query::refresh);

        assertThat(tab.call(grid::getSelectedItems)).containsExactly(new Row(2, "renamed"));
        assertThat(tab.call(() -> grid.isDetailsVisible(TABLE.get(2)))).isTrue();
        assertThat(built).containsExactly(2);
        assertThat(events).hasValue(0);
    }

    @Test
    void anEditorKeepsItsRowUntilItCloses() {
        Grid<Row> grid = show();
        Row edited = sent(grid, 3);
        TextField field = new TextField();
        tab.run(() -> {
            grid.getEditor().setBinder(new Binder<>()).setBuffered(true).editItem(edited);
            grid.getColumnByKey("name").setEditorComponent(field);
        });

        rename(3, "theirs");
        rename(4, "other");
        tab.run(query::refresh);
        assertThat(tab.call(() -> grid.getEditor().isOpen())).isTrue();
        assertThat(sent(grid, 3)).isSameAs(edited);
        assertThat(sent(grid, 4).name()).isEqualTo("other");

        tab.run(() -> grid.getEditor().cancel());
        assertThat(sent(grid, 3).name()).isEqualTo("theirs");
    }

    @Test
    void aDetachedGridFetchesNothingAndCatchesUp() {
        Grid<Row> grid = show();
        tab.run(grid::removeFromParent);
        FETCHES.clear();
        rename(77, "n77 renamed");
        tab.run(() -> {
            Stores.current().changed(Row.class);
            text.set("n77");
        });
        assertThat(FETCHES).isEmpty();
        assertThat(text.store().subscribers()).isZero();

        tab.run(() -> tab.ui().add(grid));

        assertThat(FETCHES).containsExactly("n77@0");
        assertThat(sent(grid, 0).name()).isEqualTo("n77 renamed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFailedRefreshKeepsTheRowsAFailedFilterShowsNoneAndBothCanBeTriedAgain(boolean counted) {
        Grid<Row> grid = show();
        if (counted) {
            tab.run(() -> query.count(page -> matching(text.get()).count()));
        }
        scroll(grid, 100);
        DOWN.set(true);
        try (Logs logs = new Logs()) {
            tab.run(query::refresh);
            assertThat(sent(grid, 100).id()).isEqualTo(100);
            assertThat(query.failure().peek()).hasMessage("down");
            assertThat(tab.text(notices().getFirst())).contains("could not be loaded");

            tab.run(() -> text.set("n5"));
            assertThat(tab.call(() -> grid.getDataCommunicator().getItemCount()))
                    .isZero();
            assertThat(logs.lines()).hasSize(2).allMatch(line -> line.endsWith("down"));
            assertThatThrownBy(() -> tab.run(() -> grid.getDataProvider().fetch(new Query<>())))
                    .hasMessage("down");
        }

        DOWN.set(false);
        assertThat(notices()).hasSize(1);
        Notification notice = notices().getFirst();
        tab.run(() -> LocatorJ._get(notice, Button.class).click());
        assertThat(query.failure().peek()).isNull();
        assertThat(notices()).isEmpty();
        assertThat(sent(grid, 0).id()).isEqualTo(5);
    }

    @Test
    void aQueryThatBreaksItsContractIsToldHow() {
        List<String> failures = new ArrayList<>();
        tab.run(() -> {
            for (List<Row> rows : List.of(List.copyOf(TABLE.values()), List.of(TABLE.get(1), TABLE.get(1)))) {
                Grid<Row> grid = new Grid<>();
                Bind.query(grid, Row::id, page -> rows).onFailure(error -> failures.add(error.getMessage()));
                tab.ui().add(grid);
            }
        });

        assertThat(failures)
                .hasSize(2)
                .anyMatch(said -> said.contains("more than the 50 rows"))
                .anyMatch(said -> said.contains("two rows with one key"));
        assertThat(notices()).isEmpty();
    }

    @Test
    void aThousandChangesInASecondCostAFewFetchesAndTheLastComesAfterTheLastChange() {
        Grid<Row> grid = show();
        FETCHES.clear();
        long start = System.nanoTime();
        for (int i = 1; i <= 1000; i++) {
            rename(0, "version " + i);
            app.stores().changed(Row.class);
            // A response after every change, as if each were pushed.
            tab.run(() -> {});
            LockSupport.parkNanos(start + i * 1_000_000L - System.nanoTime());
        }
        long pauses = Duration.ofNanos(System.nanoTime() - start).toMillis() / 300;

        await().until(() -> sent(grid, 0).name().equals("version 1000"));
        System.out.println("Fetches for 1,000 changes in " + pauses + " pauses: " + FETCHES.size());
        assertThat(FETCHES).hasSizeLessThanOrEqualTo((int) pauses + 2);
    }

    @Test
    void eachUsersQueryRunsAsThatUserOnWhoseverThread() {
        List<String> seen = new CopyOnWriteArrayList<>();
        Tab visitor = app.tab();
        tab.user()
                .session()
                .getSession()
                .setAttribute(
                        "SPRING_SECURITY_CONTEXT", new SecurityContextImpl(new TestingAuthenticationToken("ann", "")));
        List<BoundQuery<Row, Void>> queries = Stream.of(tab, visitor)
                .map(each -> each.call(() -> {
                    Grid<Row> grid = new Grid<>();
                    each.ui().add(grid);
                    return Bind.query(grid, Row::id, page -> {
                        Authentication who = SecurityContextHolder.getContext().getAuthentication();
                        seen.add(who == null ? "nobody" : who.getName());
                        return List.<Row>of();
                    });
                }))
                .toList();

        VaadinRequest bobs = app.user().call(VaadinRequest::getCurrent);
        // Bob's request unlocks their sessions, and so writes their pushes.
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("bob", ""));
        try {
            queries.forEach(BoundQuery::refresh);

            for (Tab each : List.of(tab, visitor)) {
                each.run(() -> CurrentInstance.set(VaadinRequest.class, bobs));
            }
        } finally {
            Reference.reachabilityFence(bobs);
            SecurityContextHolder.clearContext();
        }

        assertThat(seen).containsExactly("ann", "nobody", "ann", "nobody");
    }

    @Test
    void theSelectionFollowsAKeyWhoseRowComesLater() {
        Grid<Row> grid = show();
        State<Integer> open = State.of(120);
        tab.run(() -> query.selection(open));
        assertThat(tab.call(grid::getSelectedItems)).isEmpty();
        assertThat(open.peek()).isEqualTo(120);

        scroll(grid, 100);
        assertThat(tab.call(grid::getSelectedItems)).containsExactly(TABLE.get(120));
        tab.run(() -> grid.select(TABLE.get(101)));
        assertThat(open.peek()).isEqualTo(101);
        tab.run(() -> open.set(null));
        assertThat(tab.call(grid::getSelectedItems)).isEmpty();
    }

    @Test
    void springDataGetsTheSortingAndWholePagesForAnyRange() {
        List<Pageable> asked = new ArrayList<>();
        Grid<Row> grid = show();
        tab.run(() -> {
            Bind.queryPageable(grid, Row::id, page -> {
                asked.add(page);
                return new PageImpl<>(find("", (int) page.getOffset(), page.getPageSize()));
            });
            grid.sort(GridSortOrder.desc(grid.getColumnByKey("name")).build());
        });
        assertThat(asked).containsExactly(PageRequest.of(0, 50, Sort.by("name").descending()));

        for (int[] range : new int[][] {{7, 30}, {50, 37}, {990, 20}, {0, Integer.MAX_VALUE}}) {
            assertThat(tab.call(() -> grid.getDataProvider()
                            .fetch(new Query<>(range[0], range[1], List.of(), null, null))
                            .toList()))
                    .isEqualTo(find("", range[0], range[1]));
        }
        FETCHES.clear();
        tab.run(() -> text.set("of the earlier binding"));
        assertThat(FETCHES).isEmpty();
    }

    @Test
    void aRestoredGridStaysWhereItWasAndGoesOnFollowing() {
        Store<String> filter = Store.session("filter", () -> "");
        Grid<Row> before = tab.show(() -> {
            Grid<Row> grid = new Grid<>();
            bind(grid, filter.use()).selection(State.of(101));
            return grid;
        });
        scroll(before, 100);
        tab = app.restore(tab.user().save()).tabs().getFirst();
        @SuppressWarnings("unchecked")
        Grid<Row> grid = tab.call(() -> LocatorJ._get(tab.ui(), Grid.class));
        rename(100, "renamed");
        app.stores().changed(Row.class);
        await().until(() -> sent(grid, 100).name().equals("renamed"));
        assertThat(FETCHES.getLast()).isEqualTo("@100");

        tab.run(() -> filter.use().set("n7"));
        assertThat(FETCHES.getLast()).isEqualTo("n7@0");
    }

    @Test
    void nothingHoldsOnToTheGridOfAClosedPage() {
        WeakReference<Grid<Row>> grid = new WeakReference<>(show());
        tab.close();
        tab = tab.user().tab();
        query = null;

        Garbage.awaitCollected(List.of(grid));
    }

    record Choice(Row row) {}

    @Test
    void givingAComboBoxAQueryWritesNothingThroughVaadinsOwnBinding() {
        State<Row> chosen = State.of(TABLE.get(700));
        List<Row> written = new ArrayList<>();
        ComboBox<Row> box = tab.show(() -> new ComboBox<>("Row", List.of(TABLE.get(700))));
        tab.run(() -> box.bindValue(chosen, row -> {
            written.add(row);
            chosen.set(row);
        }));

        tab.run(() -> Bind.query(box, Row::id, page -> find("", page.getOffset(), page.getLimit())));

        assertThat(tab.call(box::getValue)).isEqualTo(TABLE.get(700));
        assertThat(written).isEmpty();
    }

    @Test
    void aComboBoxInAFormKeepsItsValueWhicheverIsBoundFirst() {
        for (boolean formFirst : List.of(true, false)) {
            Form<Choice> form = Form.of(new Choice(TABLE.get(700)), Rules.of(checks -> {}));
            ComboBox<Row> box = tab.show(ComboBox::new);
            tab.run(() -> {
                if (formFirst) {
                    form.bind(box, Choice::row);
                }
                BoundQuery<Row, String> options =
                        Bind.query(box, Row::id, page -> find("", page.getOffset(), page.getLimit()));
                if (!formFirst) {
                    form.bind(box, Choice::row);
                }
                options.refresh();
            });

            assertThat(tab.call(box::getValue)).isEqualTo(TABLE.get(700));
            assertThat(form.modified().peek()).isFalse();
        }
        assertThat(FETCHES).isEmpty();
    }

    @Test
    void aQueryThatReadsALoaderIsNoNewAskerEachTimeItFetches() {
        List<Runnable> loads = new CopyOnWriteArrayList<>();
        app.stores().setExecutor(loads::add);
        Loader<Integer, String> filters = Loader.<Integer, String>of(Scope.SESSION, "filters", (id, stores) -> "n8")
                .staleAfter(Duration.ZERO);
        Grid<Row> grid = tab.show(Grid::new);
        tab.run(() -> bind(grid, () -> filters.use(1).get().latest().orElse("n1")));

        loads.removeFirst().run();

        assertThat(sent(grid, 0).name()).isEqualTo("n8");
        assertThat(loads).isEmpty();
    }
}
