package org.vaadin.addons.flowstate.demo.table;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.IntegerField;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.demo.hooks.HooksView;
import org.vaadin.addons.flowstate.state.State;

class TableViewTest extends DemoTest {

    private static List<Integer> shownCounts() {
        MockVaadin.clientRoundtrip(true);
        return _get(Div.class, spec -> spec.withClasses("table-cells"))
                .getChildren()
                .flatMap(Component::getChildren)
                .map(cell -> Integer.valueOf(cell.getStyle().get("--count")))
                .toList();
    }

    private static List<Integer> storedCounts() {
        return Table.STORE.use().peek().rows().stream()
                .flatMap(row -> row.cells().stream())
                .toList();
    }

    private static void press(String text) {
        _click(_get(Button.class, spec -> spec.withText(text)));
    }

    @Test
    void afterStopEveryCellShowsItsStoredCount() {
        open(TableView.class);
        assertThat(shownCounts()).hasSize(2500).containsOnly(0);

        press("Start");
        await().pollInSameThread().until(() -> storedCounts().stream().anyMatch(count -> count > 1));
        press("Stop");

        await().pollInSameThread().untilAsserted(() -> assertThat(shownCounts()).isEqualTo(storedCounts()));
        assertThat(Writer.WRITERS.use().peek()).isZero();
    }

    @Test
    @SuppressWarnings({"unchecked", "rawtypes"})
    void theTableGrowsAndShrinks() {
        open(TableView.class);
        Select<Integer> size = _get(Select.class, spec -> spec.withLabel("Cells"));

        _setValue(size, 100);
        assertThat(shownCounts()).hasSize(10_000);
        _setValue(size, 25);
        assertThat(shownCounts()).hasSize(625);
    }

    @Test
    void aRatePastTheLimitBecomesTheLimit() {
        open(TableView.class);
        IntegerField rate = _get(IntegerField.class);

        _setValue(rate, 2_000_000);

        assertThat(rate.getValue()).isEqualTo(50_000);
    }

    @Test
    void leavingStopsTheWriter() {
        open(TableView.class);
        press("Start");
        assertThat(Writer.WRITERS.use().peek()).isOne();

        open(HooksView.class);

        assertThat(Writer.WRITERS.use().peek()).isZero();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("table-writer"));
    }

    @Test
    void aWriterTooManyIsRefusedUntilAnotherStops() {
        List<Writer> others = Stream.generate(
                        () -> new Writer(State.of(Table.blank(5)), new Meter(), Writer.LONGEST_RUN))
                .limit(Writer.MOST_WRITERS)
                .toList();
        try {
            others.forEach(Writer::start);
            TableView view = open(TableView.class);

            press("Start");
            assertThat(view.getElement().getTextRecursively()).contains("at most 3 writers at once");

            others.getFirst().stop();
            press("Start");
            press("Stop");
        } finally {
            others.forEach(Writer::stop);
        }
    }

    @Test
    void aWriterStopsByItselfAndSaysSo() {
        Writer writer = new Writer(Table.STORE.use(), new Meter(), Duration.ofSeconds(1));

        writer.start();

        await().until(() -> !writer.running.peek());
        assertThat(writer.notice.peek()).startsWith("The writer stops after");
        assertThat(writer.writers.peek()).isZero();
    }
}
