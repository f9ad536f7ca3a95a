package org.vaadin.addons.flowstate.persist.backends;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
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

    @ParameterizedTest
    @ValueSource(strings = {"Flyway", "Liquibase"})
    void aMigrationToolMakesTheTablesFromTheScript(String tool, @TempDir Path folder) {
        Applications.assertScriptRuns(tool, "h2", "jdbc:h2:" + folder.resolve("migrated"));
    }

    /** Flyway finds a script only by its name and has no way to include another, so these repeat it. */
    @ParameterizedTest
    @ValueSource(strings = {"h2", "postgresql"})
    void aVendorsScriptBeginsWithTheStatementsOfTheCommonOne(String vendor) throws IOException {
        assertThat(afterTitle(vendor + "/R__flowstate.sql")).startsWith(afterTitle("schema.sql"));
    }

    private static String afterTitle(String script) throws IOException {
        return new ClassPathResource("META-INF/flowstate/" + script)
                .getContentAsString(StandardCharsets.UTF_8)
                .split("\\R", 2)[1];
    }
}
