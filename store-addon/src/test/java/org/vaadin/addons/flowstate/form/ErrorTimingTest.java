package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorTimingTest extends InUi {
    @ParameterizedTest
    @CsvSource({
        "ON_TOUCH, true, true, true",
        "ON_LEAVE, true, false, true",
        "ON_CHANGE, false, true, true",
        "ON_SUBMIT, false, false, false"
    })
    void anErrorFirstShowsWhenTheSettingSays(ErrorTiming timing, boolean passed, boolean typed, boolean both) {
        Form<Sale> form = Form.of(Sale.START, Rules.of(r -> {
            r.at(Sale::taxNumber).required("Tax");
            r.at(Sale::name).check(name -> name.length() > 2, "Short");
        }));
        form.setErrorTiming(timing);
        TextField tax = bound(form, new TextField(), form.state().at(Sale::taxNumber));
        TextField name = bound(form, new TextField(), form.state().at(Sale::name));
        TextField city = bound(form, new TextField(), Sale.cityOf(form.state()));
        city.setMaxLength(5);

        leave(tax);
        name.setValue("A");
        city.setValue("Trondheim");
        assertThat(List.of(tax.isInvalid(), name.isInvalid(), city.isInvalid())).containsExactly(passed, typed, typed);
        leave(name);
        leave(city);
        assertThat(List.of(name.isInvalid(), city.isInvalid())).containsOnly(both);

        form.submit();
        assertThat(List.of(tax.isInvalid(), name.isInvalid(), city.isInvalid())).containsOnly(true);
        name.setValue("Anna");
        assertThat(name.isInvalid()).isFalse();
        form.reset();
        assertThat(List.of(tax.isInvalid(), city.isInvalid())).containsOnly(false);
    }
}
