package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.jdbc.JdbcBackend;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;

class H2Test extends BackendContract {
    private static JdbcBackend backend;

    @BeforeAll
    static void open(@TempDir Path folder) {
        backend = JdbcBackend.h2(folder.resolve("shared"));
    }

    @AfterAll
    static void close() {
        backend.close();
    }

    @Override
    Backend backend(int node) {
        return backend;
    }

    @Test
    void aProcessKilledWhileWritingHasLostNoWriteThatReturned(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("killed");
        Random random = new Random(1);
        int returned = 0;
        for (int kills = 0; kills < 20; kills++) {
            try (WritingProcess process = new WritingProcess(file.toString(), name, 0)) {
                assertThat(process.next()).as("the count after %d kills", kills).isBetween(returned, returned + 1);
                returned = process.killAfter(1 + random.nextInt(60));
            }
        }
        try (JdbcBackend reopened = JdbcBackend.h2(file);
                Stores stores = nodes.start(reopened)) {
            stores.use(Tally.store(name)).peek().assertCounts(0, new Tally.Outcome(returned, 0, 1));
        }
    }

    @Test
    void anInterruptedThreadCanWriteAndStaysInterrupted() {
        State<Tally> tally = tallies(1).getFirst();

        Thread.currentThread().interrupt();
        Tally.increment(tally, 0);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(agreed(List.of(tally)).total()).isEqualTo(1);
    }
}
