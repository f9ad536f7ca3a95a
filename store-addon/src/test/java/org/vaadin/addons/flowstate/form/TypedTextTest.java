package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Result;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.data.converter.StringToIntegerConverter;
import com.vaadin.flow.signals.Signal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

/** What becomes of the text in a field with a converter. */
class TypedTextTest extends InUi {
    record Line(int id, Integer quantity) {}

    record Order(BigDecimal total, String note, List<Line> lines) {}

    private final Form<Order> form = Form.of(
            new Order(new BigDecimal("1234"), null, List.of(new Line(1, 5), new Line(2, 6))), Rules.of(rules -> {}));
    private final ListState<Line> lines = form.state().list(Order::lines, Line::id);
    private final Div rows = new Div();

    private TextField quantity(State<Line> line) {
        TextField field = new TextField();
        form.bind(field, line.at(Line::quantity), new StringToIntegerConverter("No number"));
        return field;
    }

    private List<String> shown() {
        return rows.getChildren()
                .map(TextField.class::cast)
                .map(field -> field.getValue() + (field.isInvalid() ? "!" : ""))
                .toList();
    }

    private void type(int row, String text) {
        ((TextField) rows.getComponentAt(row)).setValue(text);
    }

    @Test
    void anotherLocaleRedrawsTextsAndTheirErrors() {
        UI.getCurrent().setLocale(Locale.US);
        TextField total = form.field(
                new TextField(),
                Order::total,
                new DecimalConverter(
                        text -> "No amount in " + UI.getCurrent().getLocale().getLanguage()));
        UI.getCurrent().add(total);

        UI.getCurrent().setLocale(Locale.GERMANY);
        MockVaadin.clientRoundtrip(true);
        assertThat(total.getValue()).isEqualTo("1.234");
        assertThat(form.modified().get()).isFalse();
        total.setValue("1.235");
        assertThat(form.state().get().total()).isEqualTo("1235");

        total.setValue("x");
        UI.getCurrent().setLocale(Locale.FRANCE);
        MockVaadin.clientRoundtrip(true);
        assertThat(total.getValue()).isEqualTo("x");
        assertThat(error(total)).isEqualTo("No amount in fr");
    }

    @Test
    void aFieldShowsWhatATrimmingConverterMadeOfItsText() {
        TextField note = form.field(
                new TextField(),
                Order::note,
                Converter.<String, String>from(text -> Result.ok(text.strip()), text -> text));
        UI.getCurrent().add(note);

        note.setValue("  ");
        assertThat(note.getValue()).isEmpty();
        assertThat(form.state().get().note()).isNull();
        note.setValue(" a ");
        assertThat(note.getValue()).isEqualTo("a");
        note.setValue("a ");
        assertThat(note.getValue()).isEqualTo("a");
    }

    @Test
    void aNumberFieldShowsWhatARoundingConverterMadeOfItsInput() {
        NumberField total = form.field(
                new NumberField(),
                Order::total,
                Converter.<Double, BigDecimal>from(
                        typed -> Result.ok(BigDecimal.valueOf(typed).setScale(2, RoundingMode.HALF_UP)),
                        BigDecimal::doubleValue));
        UI.getCurrent().add(total);

        total.setValue(1.239);

        assertThat(total.getValue()).isEqualTo(1.24);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void refusedTextInAStepThatWasLeftStopsASubmitIfItsFieldIsStillThere(boolean stillThere) {
        State<Boolean> open = State.of(true);
        State<Boolean> asked = State.of(true);
        UI.getCurrent()
                .add(Bind.when(
                        open,
                        () -> Bind.when(
                                asked,
                                () -> form.field(new TextField(), Order::total, new DecimalConverter("No amount")))));
        form.section(form.state().at(Order::total)).onReveal(() -> open.set(true));
        _get(TextField.class).setValue("50x");
        open.set(false);
        asked.set(stillThere);

        form.submit();

        assertThat(form.status().get()).isEqualTo(stillThere ? SubmitStatus.REFUSED : SubmitStatus.DONE);
        assertThat(_find(TextField.class))
                .extracting(TextField::getValue)
                .isEqualTo(stillThere ? List.of("50x") : List.of());
    }

    @Test
    void refusedTextMovesWithItsRow() {
        UI.getCurrent().add(rows);
        Bind.children(rows, lines, this::quantity);
        followsItsRow();
    }

    @Test
    void refusedTextMovesToTheFieldThatNowShowsItsRow() {
        UI.getCurrent().add(rows);
        Bind.children(rows, ListState.of(lines), this::quantity);
        followsItsRow();
    }

    @Test
    void refusedTextOutlivesRowsThatAreBuiltAgain() {
        UI.getCurrent().add(rows);
        Signal.effect(rows, () -> {
            List<Object> keys = lines.keys().get();
            Signal.untracked(() -> {
                rows.removeAll();
                keys.forEach(key -> rows.add(quantity(lines.item(key))));
                return true;
            });
        });
        followsItsRow();
    }

    private void followsItsRow() {
        type(0, "50x");
        lines.move(0, 1);
        assertThat(shown()).containsExactly("6", "50x!");
        lines.insert(0, new Line(3, 7));
        assertThat(shown()).containsExactly("7", "6", "50x!");
        assertThat(form.valid().get()).isFalse();

        type(2, "50");
        assertThat(form.valid().get()).isTrue();
        assertThat(lines.item(1).get().quantity()).isEqualTo(50);

        type(2, "y");
        rows.removeFromParent();
        assertThat(form.valid().get()).isTrue();
        form.reset();
        UI.getCurrent().add(rows);
        assertThat(shown()).containsExactly("5", "6");
    }
}
