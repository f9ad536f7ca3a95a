package org.vaadin.addons.flowstate.browser.screens;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import com.vaadin.flow.component.listbox.ListBox;
import com.vaadin.flow.component.listbox.MultiSelectListBox;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.BigDecimalField;
import com.vaadin.flow.component.textfield.EmailField;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.data.provider.HasListDataView;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Every input of vaadin-core on its defaults, with four values, and how a user enters and reads them. */
final class Inputs {

    /**
     * @param typed whether a value is entered by typing its text and leaving, and not by a click on it
     * @param texts the four values as the screen has them
     */
    record Kind(String name, Supplier<Component> create, boolean typed, List<?> values, List<String> texts) {

        void enter(Locator field, int index) {
            if (typed) {
                type(field, index);
            } else if (name.equals("select")) {
                field.click();
                field.getByRole(AriaRole.OPTION).getByText(texts.get(index)).click();
            } else if (name.equals("multi-combo")) {
                field.locator("input").fill(texts.get(index));
                field.getByRole(AriaRole.OPTION).getByText(texts.get(index)).click();
            } else {
                field.getByText(texts.get(index)).click();
            }
            clickElsewhere(field.page());
        }

        void type(Locator field, int index) {
            Locator input = field.locator("input, textarea").last();
            input.focus();
            input.press("ControlOrMeta+a");
            input.pressSequentially(texts.get(index));
        }

        String shown(Locator field) {
            return (String) field.evaluate("""
                    (field) => {
                      if (field.selectedItems) return field.selectedItems.map((item) => item.label).join();
                      const typed = [...field.querySelectorAll('input:not([type=radio], [type=checkbox]), textarea')];
                      if (typed.length > 0) return typed.at(-1).value.replace(/\\s/g, ' ');
                      const chosen = field.querySelector('vaadin-select-value-button');
                      return (chosen ? [chosen] : [...field.querySelectorAll('[checked], [selected]')])
                        .map((option) => option.textContent.trim()).join();
                    }""");
        }

        boolean isMultiple() {
            return values.getFirst() instanceof Set;
        }
    }

    static final class Deadline extends CustomField<LocalDate> {
        private final DatePicker day = new DatePicker();

        Deadline() {
            add(day);
        }

        @Override
        protected LocalDate generateModelValue() {
            return day.getValue();
        }

        @Override
        protected void setPresentationValue(LocalDate value) {
            day.setValue(value);
        }
    }

    static final class Meeting extends CustomField<List<Object>> {
        private final DateTimePicker start = new DateTimePicker();
        private final TimePicker end = new TimePicker();
        private final TextField room = new TextField();

        Meeting() {
            add(start, end, room);
        }

        @Override
        protected List<Object> generateModelValue() {
            return Arrays.asList(start.getValue(), end.getValue(), room.getValue());
        }

        @Override
        protected void setPresentationValue(List<Object> value) {
            start.setValue((LocalDateTime) value.get(0));
            end.setValue((LocalTime) value.get(1));
            room.setValue((String) value.get(2));
        }
    }

    static final List<String> WORDS = List.of("ash", "elm", "fir", "oak");
    private static final List<String> MAILS =
            WORDS.stream().map(word -> word + "@example.com").toList();
    private static final List<String> DIGITS = List.of("11", "22", "33", "44");
    private static final List<String> DAYS = List.of("1/1/2030", "1/2/2030", "1/3/2030", "1/4/2030");
    private static final List<String> HOURS = List.of("1:00 AM", "2:00 AM", "3:00 AM", "4:00 AM");
    private static final List<Set<String>> SETS = WORDS.stream().map(Set::of).toList();

    static final List<Kind> ALL = List.of(
            new Kind("text", TextField::new, true, WORDS, WORDS),
            new Kind("area", TextArea::new, true, WORDS, WORDS),
            new Kind("password", PasswordField::new, true, WORDS, WORDS),
            new Kind("email", EmailField::new, true, MAILS, MAILS),
            new Kind("integer", IntegerField::new, true, four(n -> 11 * n), DIGITS),
            new Kind("number", NumberField::new, true, four(n -> 11.0 * n), DIGITS),
            new Kind("decimal", BigDecimalField::new, true, four(n -> new BigDecimal(11 * n)), DIGITS),
            new Kind("date", DatePicker::new, true, four(n -> LocalDate.of(2030, 1, n)), DAYS),
            new Kind("time", TimePicker::new, true, four(n -> LocalTime.of(n, 0)), HOURS),
            new Kind("date-time", DateTimePicker::new, true, four(n -> LocalDateTime.of(2030, 1, 1, n, 0)), HOURS),
            new Kind("custom", Deadline::new, true, four(n -> LocalDate.of(2030, 1, n)), DAYS),
            new Kind("combo", () -> offering(new ComboBox<String>()), true, WORDS, WORDS),
            new Kind("select", () -> offering(new Select<String>()), false, WORDS, WORDS),
            new Kind("radio", () -> offering(new RadioButtonGroup<String>()), false, WORDS, WORDS),
            new Kind("list", () -> offering(new ListBox<String>()), false, WORDS, WORDS),
            new Kind("checkboxes", () -> offering(new CheckboxGroup<String>()), false, SETS, WORDS),
            new Kind("multi-list", () -> offering(new MultiSelectListBox<String>()), false, SETS, WORDS),
            new Kind("multi-combo", () -> offering(new MultiSelectComboBox<String>()), false, SETS, WORDS));

    private Inputs() {}

    /** The first click may only close a picker. */
    static void clickElsewhere(Page page) {
        page.mouse().dblclick(1200, 700);
    }

    private static List<Object> four(IntFunction<Object> value) {
        return IntStream.rangeClosed(1, 4).mapToObj(value).toList();
    }

    private static <F extends Component & HasListDataView<String, ?>> F offering(F field) {
        field.setItems(WORDS);
        return field;
    }
}
