package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.listbox.ListBox;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.provider.HasListDataView;
import com.vaadin.flow.signals.Signal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;

class DependentChoiceTest {
    record Place(String country, String city) {}

    enum Wiring {
        LISTENER_BEFORE_BINDING,
        LISTENER_AFTER_BINDING,
        EFFECT,
        BOUND_ITEMS
    }

    private static final Map<String, List<String>> CITIES =
            Map.of("DE", List.of("Bonn", "Basel"), "FR", List.of("Lyon"), "CH", List.of("Basel"));

    static Stream<Arguments> wirings() {
        return Stream.<Supplier<Component>>of(ComboBox::new, Select::new, RadioButtonGroup::new, ListBox::new)
                .flatMap(kind -> Stream.of(Wiring.values())
                        .flatMap(wiring ->
                                Stream.of(true, false).map(cityFirst -> Arguments.of(kind.get(), wiring, cityFirst))));
    }

    private static List<String> cities(String country) {
        return country == null ? List.of() : CITIES.get(country);
    }

    @BeforeEach
    void openUi() {
        MockVaadin.setup();
    }

    @AfterEach
    void closeUi() {
        MockVaadin.tearDown();
    }

    @ParameterizedTest
    @MethodSource("wirings")
    <C extends Component & HasValue<?, String> & HasListDataView<String, ?>> void onlyPickingACountryClearsTheCity(
            C city, Wiring wiring, boolean cityFirst) {
        Form<Place> form = Form.of(new Place("FR", "Lyon"), Rules.of(rules -> {}));
        State<String> chosen = form.state().at(Place::country);
        ComboBox<String> country = new ComboBox<>("Country", CITIES.keySet());
        UI.getCurrent().add(country, city);
        if (wiring == Wiring.LISTENER_BEFORE_BINDING) {
            country.addValueChangeListener(change -> city.setItems(cities(change.getValue())));
        }
        if (cityFirst) {
            form.bind(city, Place::city);
        }
        form.bind(country, chosen);
        if (!cityFirst) {
            form.bind(city, Place::city);
        }
        switch (wiring) {
            case LISTENER_AFTER_BINDING ->
                country.addValueChangeListener(change -> city.setItems(cities(change.getValue())));
            case EFFECT -> Signal.effect(city, () -> city.setItems(cities(chosen.get())));
            case BOUND_ITEMS -> Bind.items(city, chosen.select(DependentChoiceTest::cities), String::toString);
            default -> {}
        }

        form.load(new Place("DE", "Bonn"));
        MockVaadin.clientRoundtrip(true);
        assertThat(city.getValue()).isEqualTo("Bonn");
        assertThat(form.modified().get()).isFalse();

        country.setValue("FR");
        assertThat(form.state().get()).isEqualTo(new Place("FR", null));
        MockVaadin.clientRoundtrip(true);
        assertThat(city.getValue()).isNull();

        CompletableFuture.runAsync(() -> form.state().set(new Place("DE", "Basel")))
                .join();
        MockVaadin.clientRoundtrip(true);
        assertThat(city.getValue()).isEqualTo("Basel");

        country.setValue("CH");
        MockVaadin.clientRoundtrip(true);
        assertThat(form.state().get()).isEqualTo(new Place("CH", "Basel"));
        assertThat(city.getValue()).isEqualTo("Basel");
    }

    @Test
    void whatAListenerSetsWhileAFormLoadsIsUndone() {
        Form<Place> form = Form.of(new Place("FR", "Lyon"), Rules.of(rules -> {}));
        TextField city = form.field(new TextField(), Place::city);
        TextField country = form.field(new TextField(), Place::country);
        UI.getCurrent().add(country, city);
        country.addValueChangeListener(change -> city.clear());

        form.load(new Place("US", "Lyon"));
        assertThat(city.getValue()).isEqualTo("Lyon");
        assertThat(form.modified().get()).isFalse();

        country.setValue("DE");
        assertThat(form.state().get()).isEqualTo(new Place("DE", null));
    }

    @Test
    void filteringTheOptionsLeavesTheChoiceAndASelectStillNamesIt() {
        State<String> filter = State.of("");
        State<String> chosen = State.of("Bonn");
        TextField search = new TextField();
        Select<String> city = new Select<>();
        UI.getCurrent().add(search, city);
        Bind.value(search, filter);
        Bind.value(city, chosen);
        Bind.items(
                city,
                filter.select(text -> cities("DE").stream()
                        .filter(name -> name.contains(text))
                        .toList()),
                String::toString);

        search.setValue("Bas");
        assertThat(chosen.get()).isEqualTo("Bonn");
        assertThat(city.getPlaceholder()).isEqualTo("Bonn");
        search.clear();
        assertThat(city.getPlaceholder()).isNullOrEmpty();
    }
}
