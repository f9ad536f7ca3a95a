package org.vaadin.addons.flowstate.persist.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest {
    @Test
    void threeNodesOnPostgresSurviveEachKindOfFault() throws IOException {
        FaultRun.Verdict verdict = FaultRun.run("postgres", 9, 1, false);

        assertThat(verdict.faults()).isEmpty();
        assertThat(verdict.inflicted()).hasSize(9);
        assertThat(verdict.unknown()).isPositive();
    }

    @Test
    void aBackendThatReportsALostRaceAsStoredIsFoundOut() throws IOException {
        assertThat(FaultRun.run("mariadb", 0, 1, true).faults())
                .anyMatch(fault -> fault.endsWith("returned, and is lost"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b     |
            a b d   |
            a       | b returned, and is lost
            a b b   | b is there twice
            b a     | a is behind a write that began after it had returned
            a d b   | b is behind a write that began after it had returned
            a b c   | c failed for certain, and is there
            a b x   | x was never appended to list 0
            a e b   | b returned at index 1, and is at 2
            """)
    void theCheckerNamesEachKindOfViolation(String list, String violation) {
        History history = new History();
        """
        BEGAN 0 e 0 0 .
        BEGAN 0 a 1 0 .
        RETURNED 0 a 2 0 .
        BEGAN 0 b 3 0 .
        RETURNED 0 b 4 1 .
        BEGAN 0 c 5 0 .
        FAILED 0 c 6 0 .
        BEGAN 0 d 7 0 .
        RETURNED 0 d 8""".lines().forEach(history::read);
        List<List<String>> stored = List.of(List.of(list.split(" ", -1)));

        List<String> faults = history.check(stored, Map.of("n0", FaultNode.digest(stored)));

        if (violation == null) {
            assertThat(faults).isEmpty();
            assertThat(history.check(stored, Map.of("n0", "other"))).containsExactly("n0 ends unlike what is stored");
        } else {
            assertThat(faults).contains(violation);
        }
    }
}
