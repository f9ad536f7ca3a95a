package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** The limit is on the entry. The patch that adds these tasks one by one is past it, and their document is not. */
class SizeLimitTest {
    private static final Format<Board> FORMAT = Format.of(Board.class).maxSize(20_000);
    private static final Board FULL = Board.of(450);
    private static final String STATE =
            Codec.of("full", FORMAT, FULL).toJson(FULL).toString();
    private static final List<String> ERRORS = new CopyOnWriteArrayList<>();
    private static final AtomicReference<String> USER = new AtomicReference<>();
    private static final Store<Board> BOARD = Store.ui("board", () -> Board.of(0))
            .with(BrowserStorage.local(FORMAT).perUser(USER::get).onError(error -> ERRORS.add(error.getMessage())));

    @RegisterExtension
    final App app = new App();

    private FakePage page;
    private State<Board> board;

    @BeforeEach
    void openPage() {
        ERRORS.clear();
        USER.set("ann");
        page = new FakePage(app.tab());
        board = page.tab.call(BOARD::use);
        board.list(Board::tasks, Task::id).keys().get();
        page.only("open");
    }

    private void fillOneByOne() {
        page.report(Map.of());
        for (Task task : FULL.tasks()) {
            page.tab.run(() -> board.list(Board::tasks, Task::id).add(task));
            page.confirm(page.only("write"));
        }
    }

    @Test
    void anEntryWithinTheLimitLoads() {
        page.holds(STATE, "x.1");

        assertThat(ERRORS).isEmpty();
        assertThat(board.get()).isEqualTo(FULL);
    }

    @Test
    void aChangeWhosePatchIsPastTheLimitIsSavedAsADocument() {
        page.report(Map.of());
        page.tab.run(() -> board.at(Board::name).set("first"));
        page.only("write");

        page.tab.run(() -> board.set(FULL));

        assertThat(ERRORS).isEmpty();
        assertThat(page.only("write").get("text")).endsWith("\"state\":" + STATE + "}");
    }

    @Test
    void aFullStoreCanBeCleared() {
        fillOneByOne();

        page.tab.run(BrowserStorage.of(board)::clear);

        page.only("clear");
        assertThat(board.get()).isEqualTo(Board.of(0));
    }

    @Test
    void theNextUserSeesNothingOfAFullStore() {
        fillOneByOne();

        USER.set("bob");

        assertThat(page.tab.call(BOARD::use).get()).isEqualTo(Board.of(0));
    }

    @Test
    void theLimitIsTheFormatsOrElseOneMillion() {
        Map.of(FORMAT, "20000", FORMAT.maxSize(32_000_000), "32000000", Format.of(Board.class), "1000000")
                .forEach((format, limit) -> {
                    page.tab.run(Store.ui("of " + limit, () -> FULL).with(BrowserStorage.local(format))::use);
                    assertThat(page.only("open").get("limit")).isEqualTo(limit);
                });
    }

    @Test
    void anEntryPastTheLimitNamesTheRemedy() {
        page.report(Map.of("lineage", List.of(""), "oversize", true));

        assertThat(ERRORS).singleElement().asString().contains("20000", "raise Format.maxSize");
    }
}
