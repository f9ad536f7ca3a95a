package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.ElementUtilsKt;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.HasValue;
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
import com.vaadin.flow.component.slider.IntegerSlider;
import com.vaadin.flow.component.textfield.BigDecimalField;
import com.vaadin.flow.component.textfield.EmailField;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.data.provider.HasListDataView;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.internal.JacksonUtils;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;

class EveryFieldTest extends InUi {
    record Box(Object value) {}

    @Test
    void eachKindOfFieldIsBoundBothWaysAndShowsItsError() {
        check(new TextArea(), "a");
        check(new PasswordField(), "a");
        check(new EmailField(), "a@example.com");
        check(new NumberField(), 1.5);
        check(new BigDecimalField(), BigDecimal.TEN);
        check(new DatePicker(), LocalDate.EPOCH);
        check(new TimePicker(), LocalTime.NOON);
        check(new DateTimePicker(), LocalDate.EPOCH.atTime(LocalTime.NOON));
        check(offering(new ComboBox<String>()), "a");
        check(offering(new Select<String>()), "a");
        check(offering(new RadioButtonGroup<String>()), "a");
        check(offering(new ListBox<String>()), "a");
        check(offering(new CheckboxGroup<String>()), Set.of("a"));
        check(offering(new MultiSelectComboBox<String>()), Set.of("a"));
        check(offering(new MultiSelectListBox<String>()), Set.of("a"));
    }

    private static <F extends HasListDataView<String, ?>> F offering(F field) {
        field.setItems("a", "b");
        return field;
    }

    private static <V, F extends Component & HasValue<?, V>> void check(F field, V value) {
        String kind = field.getClass().getSimpleName();
        Form<Box> form = Form.of(new Box(null), Rules.of(r -> r.at(Box::value).required("Needed")));
        State<V> link = Values.cast(form.state().at(Box::value));
        bound(form, field, link);

        field.setValue(value);
        assertThat(link.get()).as(kind).isEqualTo(value);
        field.clear();
        assertThat(link.get()).as(kind).isNull();
        if (field instanceof HasValidation shown) {
            assertThat(error(shown)).as(kind).isEqualTo("Needed");
        }
        form.load(new Box(value));
        assertThat(field.getValue()).as(kind).isEqualTo(value);
        assertThat(form.valid().get()).as(kind).isTrue();
    }

    @Test
    void aSliderShowsNullAsItsMinimumAndWritesNothingForIt() {
        Form<Box> form = Form.of(new Box(null), Rules.of(r -> {}));
        State<Integer> link = Values.cast(form.state().at(Box::value));
        IntegerSlider slider = bound(form, new IntegerSlider(1, 5), link);
        slider.setValue(4);
        assertThat(link.get()).isEqualTo(4);
        form.reset();
        assertThat(slider.getValue()).isEqualTo(1);
        assertThat(link.get()).isNull();
    }

    static final class Stars extends CustomField<Integer> {
        Stars() {
            super(0);
        }

        @Override
        protected Integer generateModelValue() {
            return getValue();
        }

        @Override
        protected void setPresentationValue(Integer value) {}
    }

    @Test
    void aZeroThatTheFieldCallsEmptyIsAValue() {
        Form<Box> form = Form.of(new Box(3), Rules.of(r -> r.at(Box::value).required("Needed")));
        State<Integer> link = Values.cast(form.state().at(Box::value));
        bound(form, new Stars(), link).setValue(0);
        assertThat(link.get()).isZero();
        assertThat(form.valid().get()).isTrue();
    }

    @Test
    void aFieldMadeOfFieldsIsTouchedWhenTheFocusLeavesIt() {
        leaveAsAWhole(new Stars());
        leaveAsAWhole(new DateTimePicker());
    }

    private static <V, F extends Component & HasValue<?, V> & HasValidation> void leaveAsAWhole(F field) {
        Form<Box> form = Form.of(new Box(null), Rules.of(r -> r.at(Box::value).required("Needed")));
        State<V> link = Values.cast(form.state().at(Box::value));
        bound(form, field, link);
        var data = JacksonUtils.createObjectNode().put("!element.contains(event.relatedTarget)", true);
        ElementUtilsKt._fireDomEvent(field.getElement(), new DomEvent(field.getElement(), "focusout", data));
        assertThat(error(field)).isEqualTo("Needed");
    }
}
