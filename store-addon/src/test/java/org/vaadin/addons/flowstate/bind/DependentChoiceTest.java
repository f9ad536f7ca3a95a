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

    static Stream<Arguments> restingWirings() {
        return Stream.of(Wiring.LISTENER_AFTER_BINDING, Wiring.BOUND_ITEMS)
                .flatMap(
                        wiring -> Stream.of(new ComboBox<>(), new Select<>(), new RadioButtonGroup<>(), new ListBox<>())
                                .map(city -> Arguments.of(city, wiring)));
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

    @ParameterizedTest
    @MethodSource("restingWirings")
    <C extends Component & HasValue<?, String> & HasListDataView<String, ?>> void aCityInAnotherStepIsClearedToo(
            C city, Wiring wiring) {
        Form<Place> form = Form.of(new Place(null, null), Rules.of(rules -> {}));
        ComboBox<String> country = form.field(new ComboBox<>("Country", CITIES.keySet()), Place::country);
        form.bind(city, Place::city);
        if (wiring == Wiring.BOUND_ITEMS) {
            Bind.items(city, form.state().at(Place::country).select(DependentChoiceTest::cities), String::toString);
        } else {
            country.addValueChangeListener(change -> city.setItems(cities(change.getValue())));
        }
        UI.getCurrent().add(country);

        form.load(new Place("DE", "Basel"));
        country.setValue("CH");
        MockVaadin.clientRoundtrip(true);
        assertThat(form.state().get()).isEqualTo(new Place("CH", "Basel"));
        country.setValue("FR");
        assertThat(form.state().get()).isEqualTo(new Place("FR", null));
    }

    @Test
    void optionsForAFieldThatAnEditIsBuildingLeaveItsValue() {
        Form<Place> form = Form.of(new Place(null, "Atlantis"), Rules.of(rules -> {}));
        TextField country = form.field(new TextField(), Place::country);
        country.addValueChangeListener(
                change -> form.field(new ComboBox<String>(), Place::city).setItems("Bonn"));
        UI.getCurrent().add(country);

        country.setValue("DE");

        assertThat(form.state().get().city()).isEqualTo("Atlantis");
    }

    @Test
    void aFilterOnAListBoxClearsItOnlyAsPartOfAnEdit() {
        Form<Place> form = Form.of(new Place("DE", "Bonn"), Rules.of(rules -> {}));
        TextField country = form.field(new TextField(), Place::country);
        ListBox<String> city = form.field(new ListBox<String>(), Place::city);
        var options = city.setItems("Bonn", "Lyon");
        UI.getCurrent().add(country, city);

        options.setFilter(name -> false);
        MockVaadin.clientRoundtrip(true);
        options.removeFilters();
        MockVaadin.clientRoundtrip(true);
        assertThat(city.getValue()).isEqualTo("Bonn");

        country.addValueChangeListener(change -> options.setFilter(cities(change.getValue())::contains));
        country.setValue("FR");
        assertThat(form.state().get().city()).isNull();
    }

    @Test
    void aListBoxThatIsEmptiedAndFilledInOneRequestMarksItsValue() {
        State<String> chosen = State.of("Bonn");
        ListBox<String> city = new ListBox<>();
        city.setItems("Bonn");
        Bind.value(city, chosen);
        UI.getCurrent().add(city);
        MockVaadin.clientRoundtrip(true);

        city.setItems(List.of());
        chosen.set("Lyon");
        city.setItems("Lyon");
        MockVaadin.clientRoundtrip(true);

        assertThat(city.getValue()).isEqualTo("Lyon");
    }
}
