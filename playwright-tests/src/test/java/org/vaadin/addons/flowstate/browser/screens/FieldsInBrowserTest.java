package org.vaadin.addons.flowstate.browser.screens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.KeyModifier;
import com.vaadin.flow.component.Shortcuts;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.slider.IntegerSlider;
import com.vaadin.flow.component.textfield.BigDecimalField;
import com.vaadin.flow.component.textfield.EmailField;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.browser.Network.Lane;
import org.vaadin.addons.flowstate.browser.screens.Inputs.Kind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;

/** The part of every input's contract that needs a focus or unsent text. */
class FieldsInBrowserTest extends OnOneField {
    @Test
    void aWriteFromElsewhereShowsAtOnceUnlessTheUserIsTyping() {
        for (Kind kind : Inputs.ALL.stream().filter(Kind::typed).toList()) {
            Locator field = present(kind.create(), kind.values().get(0), false);
            Locator input = field.locator("input, textarea").last();
            input.focus();
            link.set(kind.values().get(3));
            expect("with the focus", kind, field, 3);

            kind.type(field, 1);
            link.set(kind.values().get(2));
            expect(
                    "while typing",
                    kind,
                    field,
                    kind.values().get(2),
                    kind.texts().get(1));
            softly.assertThat(input.evaluate("input => input.matches(':focus')"))
                    .as(kind.name())
                    .isEqualTo(true);
            leave();
            expect("after leaving", kind, field, 1);

            kind.type(field, 0);
            link.set(kind.values().get(3));
            ann.settle();
            kind.type(field, 1);
            leave();
            expect("after taking the typing back", kind, field, 3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"EAGER", "LAZY"})
    void textThatIsSentWhileTypingIsKeptAndGivesWayAfterAPause(ValueChangeMode mode) {
        Locator input = present(
                        () -> {
                            TextField field = new TextField();
                            field.setValueChangeMode(mode);
                            return field;
                        },
                        "",
                        false)
                .locator("input");
        ann.page().clock().install();
        ann.page().clock().pauseAt(System.currentTimeMillis() + 60_000);
        input.pressSequentially("abc");
        ann.network().hold(Lane.PUSHES);
        link.set("theirs");
        ann.network().awaitHeld(Lane.PUSHES);
        ann.network().release();
        input.pressSequentially("def");
        ann.page().clock().resume();
        await().until(() -> link.peek().equals("abcdef"));

        link.set("later");
        PlaywrightAssertions.assertThat(input).hasValue("later");
        assertThat(link.peek()).isEqualTo("later");
    }

    @Test
    void aShortcutThatLoadsAnotherRecordReplacesWhatWasTyped() {
        Locator input = present(TextField::new, "first", true).locator("input");
        ann.run(view ->
                Shortcuts.addShortcutListener(view, () -> form.load(new Box("second")), Key.KEY_N, KeyModifier.ALT));
        ann.settle();
        input.pressSequentially("x");
        input.press("Alt+n");
        PlaywrightAssertions.assertThat(input).hasValue("second");
        leave();
        ann.settle();
        assertThat(link.peek()).isEqualTo("second");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unreadableInputIsNotWrittenAndEmptyInputIs(boolean inForm) {
        Set<String> parsing = inForm
                ? Set.of("integer", "number", "decimal", "date", "time", "date-time", "custom")
                : Set.of("integer", "date");
        for (Kind kind : Inputs.ALL.stream()
                .filter(each -> parsing.contains(each.name()))
                .toList()) {
            Locator field = present(kind.create(), kind.values().get(0), inForm);
            Locator input = field.locator("input").last();
            input.selectText();
            input.pressSequentially("--");
            leave();
            ann.settle();
            softly.assertThat(link.peek())
                    .as("%s with junk", kind.name())
                    .isEqualTo(kind.values().get(0));
            softly.assertThat(form.valid().peek())
                    .as("%s is valid", kind.name())
                    .isEqualTo(!inForm);

            for (Locator part : field.locator("input").all()) {
                part.focus();
                part.press("ControlOrMeta+a");
                part.press("Delete");
                leave();
            }
            expect("cleared", kind, field, null, "");
            softly.assertThat(form.valid().peek())
                    .as("%s is valid when empty", kind.name())
                    .isTrue();

            if (inForm) {
                input.pressSequentially("--");
                leave();
                ann.settle();
                softly.assertThat(form.valid().peek())
                        .as("%s is valid with junk for nothing", kind.name())
                        .isFalse();
                ann.run(view -> form.reset());
                expect("reset", kind, field, 0);
            }
        }
    }

    @Test
    void aChangeThatAFollowingDraftKeptFromTheTypistIsAConflict() {
        State<Box> shared = State.of(new Box("old"));
        ann = show(() -> {
            Div view = new Div();
            form = Form.draft(view, shared, Rules.of(rules -> {}));
            view.add(form.field(new TextField(), form.state().at(Box::value).as(String.class)));
            return view;
        });
        ann.page().locator("input").pressSequentially("mine");
        ann.settle();
        shared.set(new Box("theirs"));
        ann.settle();
        leave();
        ann.settle();

        ann.run(view -> form.submit());

        assertThat(shared.peek()).isEqualTo(new Box("theirs"));
        assertThat(form.conflicts().peek()).hasSize(1);
    }

    @Test
    void tabbingThroughAFieldWritesNothing() {
        Map<Supplier<Component>, Object> finerThanShown = Map.of(
                DateTimePicker::new,
                LocalDateTime.of(2030, 1, 1, 10, 15, 42, 123_456_000),
                TimePicker::new,
                LocalTime.of(10, 15, 42),
                TextField::new,
                "two\nlines",
                TextArea::new,
                "two\r\nlines",
                EmailField::new,
                " a@example.com ",
                NumberField::new,
                1e21,
                BigDecimalField::new,
                new BigDecimal("1E+3"),
                IntegerSlider::new,
                10);
        finerThanShown.forEach((kind, value) -> {
            Locator field = present(kind, value, true);
            for (Locator part : field.locator("input, textarea").all()) {
                part.press("Tab");
            }
            leave();
            ann.settle();
            softly.assertThat(link.peek()).isEqualTo(value);
            softly.assertThat(form.modified().peek()).as("modified: %s", value).isFalse();
        });
    }

    @Test
    void tabbingThroughAYearOfTwoDigitsKeepsItsCentury() {
        DatePicker picker = new DatePicker();
        picker.setI18n(
                new DatePicker.DatePickerI18n().setDateFormat("dd.MM.yy").setReferenceDate(LocalDate.of(2030, 1, 1)));
        Locator input = present(() -> picker, LocalDate.of(2030, 1, 1), true).locator("input");
        link.set(LocalDate.of(1931, 1, 1));
        ann.settle();

        input.press("Tab");
        leave();
        ann.settle();

        assertThat(link.peek()).isEqualTo(LocalDate.of(1931, 1, 1));
    }

    @Test
    void thePickersInACustomFieldKeepTheirSecondsUntilTheyAreEdited() {
        LocalDateTime start = LocalDateTime.of(2030, 1, 1, 10, 15, 42);
        LocalTime end = LocalTime.of(11, 0, 7);
        Locator inputs =
                present(Inputs.Meeting::new, List.of(start, end, "A"), true).locator("input");

        inputs.all().forEach(part -> part.press("Tab"));
        ann.settle();
        softly.assertThat(form.modified().peek()).isFalse();

        inputs.last().fill("B");
        leave();
        ann.settle();
        softly.assertThat(link.peek()).isEqualTo(List.of(start, end, "B"));

        inputs.nth(2).fill("1:00 PM");
        leave();
        ann.settle();
        softly.assertThat(link.peek()).isEqualTo(List.of(start, LocalTime.of(13, 0), "B"));
    }
}
