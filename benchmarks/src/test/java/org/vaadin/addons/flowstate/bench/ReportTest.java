package org.vaadin.addons.flowstate.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static final Comparison WRITE = new Comparison("Write", "ours", "peer", "by hand", Unit.TIME);

    private static Figures figures(List<Double> ours, List<Double> peer) {
        Figures figures = new Figures("a machine");
        figures.addRound("ours", ours);
        figures.addRound("peer", peer);
        return figures;
    }

    @Test
    void aLineGivesMedians() {
        Figures figures = figures(List.of(1200.0, 1080.0, 90_000.0, 1000.0, 1320.0), Collections.nCopies(5, 1000.0));

        assertThat(WRITE.line(figures)).isEqualTo("| Write | 1.2 µs | by hand | 1 µs | 1.2× |");
    }

    @Test
    void eachTurnIsComparedWithThePeersTurnBesideIt() {
        assertThat(WRITE.ratio(figures(List.of(1200.0, 2400.0, 3000.0), List.of(1000.0, 2000.0, 1000.0))))
                .isEqualTo(1.2);
    }

    @Test
    void aRoundThatOnlyOneSideRanDoesNotCount() {
        Figures figures = figures(List.of(1200.0), List.of(1000.0));
        figures.addRound("peer", List.of(3000.0));

        assertThat(WRITE.line(figures)).contains("| 1 µs | 1.2× |");
    }

    @Test
    void aRatioShowsItsBestAndWorstRound() {
        Figures figures = figures(List.of(1200.0), List.of(1000.0));
        for (double ours : new double[] {1600, 1300}) {
            figures.addRound("ours", List.of(ours));
            figures.addRound("peer", List.of(1000.0));
        }

        assertThat(WRITE.line(figures)).contains("| 1.3× (1.2× to 1.6×) |");
    }

    @Test
    void aLargeGainReadsAsAFraction() {
        assertThat(WRITE.line(figures(List.of(5000.0), List.of(61_700_000.0)))).contains("| 61.7 ms | 1/12,300 |");
    }

    @Test
    void onlyTheMarkedPartOfThePageIsReplaced() {
        assertThat(Report.replace("a <!-- x -->old<!-- /x --> b", "x", "new"))
                .isEqualTo("a <!-- x -->\n\nnew\n\n<!-- /x --> b");
        assertThatThrownBy(() -> Report.replace("a", "x", "new")).hasMessageContaining("'x'");
    }
}
