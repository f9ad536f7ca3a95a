package org.vaadin.addons.flowstate.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.event.Level;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Task;

class LoggerTest {
    record Login(
            String user,
            @Sensitive String password,
            @Sensitive Map<String, Integer> tokens) {}

    private final Logs logs = new Logs();

    @AfterEach
    void close() {
        logs.close();
    }

    @Test
    void eachChangeIsALineWithPathValuesAndAction() {
        State<Board> board = State.of(Board.of(2), Logger.plugin());
        ListState<Task> tasks = board.list(Board::tasks, Task::id);

        board.action("finish").run(() -> tasks.item(1).at(Task::done).set(true));
        tasks.add(Task.of(3));
        tasks.move(2, 0);
        board.store().write("remote", () -> tasks.removeKey(2));

        assertThat(logs.lines())
                .containsExactly(
                        "INFO board tasks[id=1].done: false -> true (action \"finish\")",
                        "INFO board tasks[id=3]: added Task[id=3, title=\"t3\", done=false]",
                        "INFO board tasks[id=3]: moved from 2 to 0",
                        "INFO board tasks[id=2]: removed Task[id=2, title=\"t2\", done=false] (origin \"remote\")");
    }

    @Test
    void usersTextCannotForgeOrFloodTheLog() {
        State<Board> board = State.of(Board.of(0), Logger.plugin(Level.WARN));

        board.at(Board::name).set("a\nERROR {} " + "x".repeat(100_000));

        assertThat(logs.lines())
                .singleElement()
                .asString()
                .startsWith("WARN board name: \"Launch\" -> \"a\\u000aERROR {} xx")
                .hasSizeLessThan(250);
    }

    @Test
    void sensitiveValuesAndKeysStayOutHoweverTheyAreWritten() {
        State<Login> login = State.of(new Login("ann", "secret1", Map.of()), Logger.plugin());

        login.at(Login::password).set("secret2");
        login.set(new Login("ann", "secret3", Map.of("secret4", 1)));
        login.entries(Login::tokens).remove("secret4");
        login.set(null);

        assertThat(logs.lines())
                .containsExactly(
                        "INFO login password: <hidden> -> <hidden>",
                        "INFO login password: <hidden> -> <hidden>",
                        "INFO login tokens[<hidden>]: added <hidden>",
                        "INFO login tokens[<hidden>]: removed <hidden>",
                        "INFO login (root): Login[user=\"ann\", password=<hidden>, tokens=<hidden>] -> null");
    }

    @Test
    void aLevelThatIsOffLogsNothing() {
        State.of(1, Logger.plugin(Level.TRACE)).set(2);

        assertThat(logs.lines()).isEmpty();
    }
}
