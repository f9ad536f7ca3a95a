package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.jdbc.core.JdbcTemplate;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** Data in format 1, which every build must open. If one of these fails, fix the code: the files never change. */
class FixturesTest {
    @RegisterExtension
    final Nodes nodes = new Nodes();

    private final Codec<Everything> codec = Codec.of("fixture", Format.of(Everything.class), Everything.blank());

    private static String fixture(String name) throws IOException {
        try (InputStream in = FixturesTest.class.getResourceAsStream("/format-1/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }

    @Test
    void aDocumentOpensAndIsWrittenTheSameWay() throws IOException {
        assertThat(codec.read(fixture("document.json"), Everything.blank())).isEqualTo(Everything.sample());
        assertThat(codec.write(Everything.sample())).isEqualTo(fixture("document.json"));
    }

    @Test
    void aPatchApplies() throws IOException {
        State<Everything> state = State.of(Everything.blank());

        assertThat(codec.apply(fixture("patch.json"), state)).isTrue();

        assertThat(state.peek()).isEqualTo(Everything.sample());
    }

    @Test
    void aDatabaseOpens() throws IOException {
        DataSource database = Flaky.memory();
        new JdbcTemplate(database).execute(fixture("database.sql"));
        StoreFamily<String, Board> boards = Store.family(Scope.APPLICATION, "boards", (String key) -> Board.of(0))
                .with(Durable.plugin());

        Board board = nodes.start(JdbcBackend.of(database))
                .use(boards.member("team/1"))
                .peek();

        assertThat(board)
                .isEqualTo(new Board("Shipped", List.of(new Task(3, "Ship", false), new Task(2, "Write", true))));
    }
}
