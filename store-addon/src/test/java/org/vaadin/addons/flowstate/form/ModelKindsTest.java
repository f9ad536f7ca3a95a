package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Result;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.function.SerializableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lombok.Builder;
import lombok.Data;
import lombok.Value;
import lombok.With;
import lombok.experimental.Accessors;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;

/** The kinds of class that people bring, apart from entities. */
class ModelKindsTest extends InUi {
    private static final Rules<Object> NONE = Rules.of(r -> {});

    @Value
    @With
    static class Withered {
        String name;
        int age;
    }

    @Value
    @Builder(toBuilder = true)
    static class Rebuilt {
        String name;

        @lombok.Singular
        List<String> tags;
    }

    @Value
    @Builder
    static class Built {
        String name;
        String town;
    }

    @Value
    static class Bare {
        String name;
        boolean active;
    }

    @Data
    @Accessors(chain = true)
    static class Chained {
        private String name;
    }

    @Data
    @Accessors(fluent = true)
    static class Fluent {
        private String name;
        private int age;
    }

    @Data
    static class Husband {
        private String name;
        private Wife wife;
    }

    @Data
    static class Wife {
        private String name;
        private Husband husband;
    }

    @Data
    static class Place {
        private String city = "Oslo";
    }

    static class Delegating {
        private final Place place = new Place();
        private final List<String> tags = new ArrayList<>(List.of("a"));
        int calls;

        public String getCity() {
            return place.getCity();
        }

        public void setCity(String city) {
            calls++;
            place.setCity(city);
        }

        public List<String> getTags() {
            return tags;
        }

        public String getLabel() {
            return "In " + getCity();
        }
    }

    record Nest(Nest inner, int number) {}

    record Maybe(Optional<String> nick) {}

    private static <T, V> T saved(T value, SerializableFunction<T, V> getter, V edit) {
        Form<T> form = Form.of(value, NONE);
        V before = form.state().at(getter).get();
        form.state().at(getter).set(edit);
        assertThat(form.modified().get()).isTrue();
        assertThat(getter.apply(value)).isEqualTo(before);
        form.state().at(getter).set(before);
        assertThat(form.modified().get()).isFalse();
        form.state().at(getter).set(edit);
        List<T> stored = new ArrayList<>();
        form.save(edited -> {
            stored.add(edited);
            return edited;
        });
        assertThat(form.modified().get()).isFalse();
        return stored.getFirst();
    }

    @Test
    void lomboksImmutableClassesWorkAsRecordsDo() {
        assertThat(saved(new Withered("Ann", 3), Withered::getName, "Bo")).isEqualTo(new Withered("Bo", 3));
        assertThat(saved(new Rebuilt("Ann", List.of("a")), Rebuilt::getTags, List.of("b")))
                .isEqualTo(new Rebuilt("Ann", List.of("b")));
        assertThat(saved(new Built("Ann", "Oslo"), Built::getTown, "Rome")).isEqualTo(new Built("Ann", "Rome"));
        assertThat(saved(new Bare("Ann", false), Bare::isActive, true)).isEqualTo(new Bare("Ann", true));
    }

    @Test
    void settersMayBeChainedOrFluent() {
        assertThat(saved(new Chained().setName("Ann"), Chained::getName, "Bo").getName())
                .isEqualTo("Bo");
        assertThat(ModelKindsTest.<Fluent, String>saved(new Fluent().name("Ann").age(3), Fluent::name, "Bo"))
                .isEqualTo(new Fluent().name("Bo").age(3));
    }

    @Test
    void aSetterThatDelegatesRunsOnTheRealObjectOnceAndAtTheSave() {
        Delegating bean = new Delegating();

        assertThat(saved(bean, Delegating::getCity, "Rome")).isSameAs(bean);

        assertThat(bean.getCity()).isEqualTo("Rome");
        assertThat(bean.calls).isOne();
    }

    @Test
    void aListWithOnlyAGetterIsSaved() {
        assertThat(saved(new Delegating(), Delegating::getTags, List.of("a", "b"))
                        .getTags())
                .containsExactly("a", "b");
    }

    @Test
    void aComputedPropertyIsRefusedWhenItIsBound() {
        Form<Delegating> form = Form.of(new Delegating(), NONE);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> form.bind(new TextField(), Delegating::getLabel))
                .withMessageContainingAll("getLabel", "select");
    }

    @Test
    void aKotlinDataClassWorksAsARecordDoes() {
        Form<Trip> form = Form.of(new Trip("Oslo", "Rome", false, List.of(new Stop(1L, "Bern"))), Trips.rules);
        TextField to = bound(form, new TextField(), Trips.to(form.state()));
        to.setValue("Oslo");
        assertThat(error(to)).isEqualTo("Go somewhere");

        to.setValue("Nice");
        Trips.booked(form.state()).set(true);
        Trips.town(Trips.stops(form.state()).item(1L)).set("Graz");

        assertThat(form.state().get()).isEqualTo(new Trip("Oslo", "Nice", true, List.of(new Stop(1L, "Graz"))));
        assertThat(form.state().get().getLabel()).isEqualTo("Oslo-Nice");
    }

    @Test
    void anyKotlinPropertyReferenceNamesItsProperty() {
        State<Trip> trip = State.of(new Trip("Oslo", "Rome", false, List.of()));
        State<Traveller> traveller = State.of(new Traveller("Ann", "a"));

        Trips.mail(traveller).set("b");

        assertThat(traveller.get().getEMail()).isEqualTo("b");
        assertThat(Trips.byValue(trip))
                .extracting(link -> link.path().toString())
                .containsExactly("from", "to");
        assertThatIllegalArgumentException().isThrownBy(() -> Trips.byLambda(trip));
    }

    private static Husband couple(String name) {
        Husband husband = new Husband();
        Wife wife = new Wife();
        husband.setName(name);
        husband.setWife(wife);
        wife.setName("Bo");
        wife.setHusband(husband);
        return husband;
    }

    @Test
    void beansWhoseEqualsNeverEndsAreLoadedAgainAndSaved() {
        Form<Husband> form = Form.of(couple("Al"), NONE);
        TextField name = form.field(new TextField(), Husband::getName);
        TextField wife = form.field(new TextField(), Husband::getWife, Wife::getName);
        UI.getCurrent().add(name, wife);
        form.load(couple("Al"));
        form.load(couple("Cy"));
        wife.setValue("Di");
        Husband stored = couple("Ed");

        form.save(any -> Optional.of(stored), edited -> edited);

        assertThat(List.of(name.getValue(), stored.getWife().getName())).containsExactly("Ed", "Di");
        assertThat(stored.getWife().getHusband()).isSameAs(stored);
    }

    private static Nest nest(int depth, int innermost) {
        Nest nest = new Nest(null, innermost);
        for (int i = 1; i < depth; i++) {
            nest = new Nest(nest, 0);
        }
        return nest;
    }

    @Test
    void recordsNestedPastTheLimitAreRefused() {
        State<Nest> state = State.of(nest(3_000, 1));
        Nest before = state.peek();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> state.set(nest(3_000, 2)))
                .withMessageContaining("1000 deep");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Form.of(nest(3_000, 1), NONE).load(nest(3_000, 2)))
                .withMessageContaining("1000 deep");
        assertThat(state.peek() == before).isTrue();

        Form<Nest> within = Form.of(nest(900, 1), NONE);
        within.state().set(nest(900, 2));
        assertThat(within.modified().get()).isTrue();
    }

    @Test
    void anOptionalThatIsEmptiedIsEmpty() {
        Form<Maybe> form = Form.of(new Maybe(Optional.of("Al")), NONE);
        TextField nick = form.field(
                new TextField(),
                Maybe::nick,
                Converter.from(
                        (String text) -> Result.ok(Optional.of(text)), (Optional<String> value) -> value.orElse("")));

        nick.clear();

        assertThat(form.state().get().nick()).isEqualTo(Optional.empty());
    }
}
