package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import org.junit.jupiter.api.Test;

/** What becomes of input in the parts of a custom field. */
class PartsOfFieldsTest extends InUi {
    record Parcel(String size) {}

    private static final class Size extends CustomField<String> {
        final IntegerField width = new IntegerField();
        final IntegerField height = new IntegerField();

        Size() {
            width.setMax(9);
            add(width, height);
        }

        void enter(IntegerField part, int value) {
            _setValue(part, value);
            updateValue();
        }

        @Override
        protected String generateModelValue() {
            return width.isEmpty() || height.isEmpty() ? null : width.getValue() + "x" + height.getValue();
        }

        @Override
        protected void setPresentationValue(String value) {
            width.setValue(value == null ? null : Integer.valueOf(value.substring(0, 1)));
            height.setValue(value == null ? null : Integer.valueOf(value.substring(2)));
        }
    }

    private final Form<Parcel> form = Form.of(new Parcel(null), Rules.of(r -> {}));

    @Test
    void aPartThatWasRefusedStopsASubmitFromAnotherTab() {
        form.load(new Parcel("1x1"));
        Size size = form.field(new Size(), Parcel::size);
        Div tab = new Div(size);
        UI.getCurrent().add(tab);
        size.enter(size.width, 50);
        // As a TabSheet does once the browser shows another tab.
        tab.setEnabled(false);

        form.submit();

        assertThat(form.status().get()).isEqualTo(SubmitStatus.REFUSED);
    }

    @Test
    void halfAnInputDoesNotStayForTheNextRecord() {
        Size size = bound(form, new Size(), form.state().at(Parcel::size));
        size.enter(size.width, 5);

        form.load(new Parcel(null));

        assertThat(size.width.getValue()).isNull();
    }
}
