package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.ElementUtilsKt;
import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.data.converter.StringToIntegerConverter;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.di.DefaultInstantiator;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.i18n.I18NProvider;
import com.vaadin.flow.internal.JacksonUtils;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.shared.Registration;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.form.Sale.Period;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Write;

class BindingTest extends InUi {
    record Person(String name, int age, Set<String> tags) {
        Person {
            if (age > 150) {
                throw new IllegalArgumentException("Nobody is that old");
            }
            name = name == null ? null : name.strip();
        }
    }

    private final Form<Person> person = Form.of(new Person("Ann", 30, Set.of("a")), Rules.of(r -> {}));

    private static Form<Sale> form(Consumer<Checks<Sale>> rules) {
        return Form.of(Sale.START, Rules.of(rules));
    }

    @Test
    void aConditionMakesAFieldRequiredAtOnceAndItsMessageWaits() {
        Form<Sale> form = form(
                r -> r.at(Sale::taxNumber).when(r.at(Sale::business), on -> on).required("Tax"));
        Checkbox business = bound(form, new Checkbox(), form.state().at(Sale::business));
        TextField tax = bound(form, new TextField(), form.state().at(Sale::taxNumber));
        assertThat(tax.isRequiredIndicatorVisible()).isFalse();
        _setValue(business, true);
        assertThat(tax.isRequiredIndicatorVisible()).isTrue();
        assertThat(form.valid().get()).isFalse();
        assertThat(error(tax)).isNull();
        leave(tax);
        assertThat(error(tax)).isEqualTo("Tax");
        _setValue(business, false);
        assertThat(error(tax)).isNull();
        assertThat(tax.isRequiredIndicatorVisible()).isFalse();
        assertThat(form.modified().get()).isFalse();
    }

    @Test
    void aComparisonShowsOnItsFieldAndClearsWithoutThatBeingTouched() {
        Form<Sale> form = form(r -> r.at(Sale::period)
                .at(Period::end)
                .check(r.at(Sale::period).at(Period::start), (end, start) -> end >= start, "Too early"));
        State<Period> period = form.state().at(Sale::period);
        IntegerField start = bound(form, new IntegerField(), period.at(Period::start));
        IntegerField end = bound(form, new IntegerField(), period.at(Period::end));
        _setValue(start, 9);
        assertThat(error(end)).isEqualTo("Too early");
        assertThat(error(start)).isNull();
        _setValue(start, 2);
        assertThat(error(end)).isNull();
        assertThat(Touched.of(period.at(Period::end)).touched().get()).isFalse();
    }

    @Test
    void aWarningShowsApartFromErrorsAndLetsTheSubmitThrough() {
        Form<Sale> form = form(r -> r.at(Sale::name).warn(name -> name.length() > 2, "Short"));
        TextField name = new TextField();
        name.setHelperText("As in the passport");
        bound(form, name, form.state().at(Sale::name));
        _setValue(name, "Bo");
        assertThat(name.getHelperText()).isEqualTo("Short");
        assertThat(name.isInvalid()).isFalse();
        List<Sale> saved = new ArrayList<>();
        form.submit(saved::add);
        assertThat(saved).hasSize(1);
        _setValue(name, "Bob");
        assertThat(name.getHelperText()).isEqualTo("As in the passport");
    }

    @Test
    void nullAndEmptyMapToEachOtherWithoutInventingAChange() {
        Form<Sale> form = form(r -> {});
        TextField name = bound(form, new TextField(), form.state().at(Sale::name));
        TextField tax = bound(form, new TextField(), form.state().at(Sale::taxNumber));
        assertThat(tax.getValue()).isEmpty();
        _setValue(name, "");
        assertThat(form.state().peek().name()).isNull();
        form.state().at(Sale::name).set("");
        form.submit();
        _setValue(name, "x");
        _setValue(name, "");
        assertThat(form.modified().get()).isFalse();

        CheckboxGroup<String> tags = bound(
                person, new CheckboxGroup<>("Tags", "a", "b"), person.state().at(Person::tags));
        _setValue(tags, Set.<String>of());
        assertThat(person.state().peek().tags()).isEmpty();
    }

    @Test
    void whatTheModelCannotTakeIsAMessageOnTheField() {
        IntegerField age = bound(person, new IntegerField(), person.state().at(Person::age));
        age.clear();
        assertThat(error(age)).isEqualTo("Enter a value");
        _setValue(age, 200);
        assertThat(error(age)).isEqualTo("Nobody is that old");
        assertThat(age.getValue()).isEqualTo(200);
        assertThat(person.state().peek().age()).isEqualTo(30);
        assertThat(person.valid().get()).isFalse();
        _setValue(age, 30);
        assertThat(error(age)).isNull();
        assertThat(person.valid().get()).isTrue();
    }

    @Test
    void aPluginsRefusalIsAMessageOnTheField() {
        Form<Sale> form = Form.of(Sale.START, Rules.of(r -> {}), store -> new Extension<>() {
            @Override
            public void beforeWrite(Write<Sale> write) {
                write.refuse(write.target(), "Closed for today");
            }
        });
        TextField name = bound(form, new TextField(), form.state().at(Sale::name));
        _setValue(name, "Bo");
        assertThat(error(name)).isEqualTo("Closed for today");
    }

    @Test
    void aBugOutsideTheModelReachesTheDeveloperAndItsWordsNoUser() {
        Form<Sale> form = form(r -> {});
        TextField name = new TextField();
        UI.getCurrent().add(name);
        Converter<String, String> broken = Converter.from(
                text -> {
                    throw text.equals("a") ? new IllegalArgumentException("Table t1") : new ClassCastException("Bug");
                },
                text -> text);
        form.bind(name, form.state().at(Sale::name), broken);
        name.setValue("a");
        assertThat(error(name)).isEqualTo("Enter a valid value");
        assertThatThrownBy(() -> name.setValue("b")).hasMessage("Bug");
    }

    @Test
    void aWriteThroughANullParentReachesTheDeveloper() {
        Form<Sale> form = form(r -> {});
        form.state().at(Sale::address).set(null);
        TextField city = bound(form, new TextField(), Sale.cityOf(form.state()));
        assertThatThrownBy(() -> city.setValue("Oulu")).hasMessageContaining("orElse");
        assertThat(form.valid().get()).isFalse();
    }

    @Test
    void unconvertibleInputGoesWithAResetAndWithItsField() {
        TextField age = new TextField();
        UI.getCurrent().add(age);
        person.bind(age, person.state().at(Person::age), new StringToIntegerConverter("A number"));
        _setValue(age, "old");
        assertThat(error(age)).isEqualTo("A number");
        person.reset();
        assertThat(age.getValue()).isEqualTo("30");
        assertThat(error(age)).isNull();

        _setValue(age, "old");
        age.removeFromParent();
        assertThat(person.valid().get()).isTrue();
        UI.getCurrent().add(age);
        assertThat(age.getValue()).isEqualTo("30");
        assertThat(error(age)).isNull();
    }

    @Test
    void badInputInASectionThatIsSwitchedOffDoesNotBlock() {
        Form<Sale> form = form(
                r -> r.at(Sale::taxNumber).when(r.at(Sale::business), on -> on).required("Tax"));
        TextField tax = bound(form, new TextField(), form.state().at(Sale::taxNumber));
        tax.setMaxLength(2);
        form.state().at(Sale::business).set(true);
        _setValue(tax, "long");
        assertThat(error(tax)).isEqualTo("Enter a valid value");
        form.state().at(Sale::business).set(false);
        assertThat(form.valid().get()).isTrue();
    }

    @Test
    void amountsAreReadInTheLocaleAndNeverGuessed() {
        Map<Locale, String> readable =
                Map.of(Locale.GERMANY, " 1.234,5 ", Locale.US, " 1,234.5 ", Locale.FRANCE, "1 234,5");
        readable.forEach((locale, text) -> {
            UI.getCurrent().setLocale(locale);
            Form<Sale> form = form(r -> {});
            State<BigDecimal> price = Sale.linesOf(form.state()).item(1).at(Line::price);
            TextField field = new TextField();
            UI.getCurrent().add(field);
            form.bind(field, price, new DecimalConverter("An amount"));
            _setValue(field, text);
            assertThat(price.get()).isEqualTo("1234.5");
            String foreign = locale.equals(Locale.US) ? "1,5" : "1.5";
            for (String junk : List.of(foreign, "1.2.3,4,5", "12abc", "1e9", "-", "9".repeat(101))) {
                _setValue(field, junk);
                assertThat(error(field)).as("%s in %s", junk, locale).isEqualTo("An amount");
                assertThat(price.get()).isEqualTo("1234.5");
            }
            price.set(new BigDecimal("-9876543.210"));
            String shown = field.getValue();
            _setValue(field, "");
            _setValue(field, shown);
            assertThat(price.get()).isEqualTo("-9876543.210");
        });
    }

    @Test
    void anAdjustedValueIsNotSentBackWhileKeysAreComing() {
        TextField name = bound(person, new TextField(), person.state().at(Person::name));
        _setValue(name, " Bo ");
        assertThat(name.getValue()).isEqualTo("Bo");
        name.setValueChangeMode(ValueChangeMode.EAGER);
        _setValue(name, "Bob ");
        assertThat(name.getValue()).isEqualTo("Bob ");
        leave(name);
        assertThat(name.getValue()).isEqualTo("Bob");
    }

    @Test
    void aViewAttachedTwiceWritesAndChecksOnce() {
        AtomicInteger runs = new AtomicInteger();
        Form<Sale> form = form(r -> r.at(Sale::name).check(name -> runs.incrementAndGet() > 0, ""));
        TextField name = bound(form, new TextField(), form.state().at(Sale::name));
        name.removeFromParent();
        assertThat(form.state().store().subscribers()).isZero();
        UI.getCurrent().add(name);
        runs.set(0);
        _setValue(name, "Bo");
        assertThat(runs).hasValue(1);
    }

    @Test
    void theFormLetsGoOfARowThatIsRemoved() {
        Form<Sale> form = form(r -> r.each(Sale::lines).at(Line::quantity).check(quantity -> false, "Wrong"));
        ListState<Line> lines = Sale.linesOf(form.state());
        Div rows = new Div();
        UI.getCurrent().add(rows);
        Bind.children(rows, lines, line -> {
            IntegerField field = new IntegerField();
            form.bind(field, line.at(Line::quantity));
            return field;
        });
        WeakReference<Component> row = new WeakReference<>(rows.getComponentAt(0));
        lines.removeAt(0);
        MockVaadin.clientRoundtrip(true);
        UI.getCurrent().getInternals().getStateTree().collectChanges(change -> {});
        UI.getCurrent().getInternals().dumpPendingJavaScriptInvocations();
        await().pollInSameThread().until(() -> {
            System.gc();
            return row.get() == null;
        });
        assertThat(Sale.problems(form.state())).hasSize(2);
    }

    @Test
    void readOnlyGivesEachFieldItsOwnSettingBack() {
        TextField name = bound(person, new TextField(), person.state().at(Person::name));
        IntegerField age = bound(person, new IntegerField(), person.state().at(Person::age));
        age.setReadOnly(true);
        person.setReadOnly(true);
        assertThat(name.isReadOnly()).isTrue();
        person.setReadOnly(false);
        assertThat(List.of(name.isReadOnly(), age.isReadOnly())).containsExactly(false, true);
    }

    @Test
    void aHasValueThatIsNoComponentIsBoundUntilTheRegistrationEnds() {
        TextField inner = new TextField();
        @SuppressWarnings("unchecked")
        HasValue<?, String> plain = (HasValue<?, String>) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {HasValue.class},
                (proxy, method, arguments) -> method.invoke(inner, arguments));
        Registration binding = person.bind(plain, person.state().at(Person::name));
        person.state().at(Person::name).set("Bo");
        assertThat(inner.getValue()).isEqualTo("Bo");
        inner.setValue("Cy");
        binding.remove();
        inner.setValue("Di");
        assertThat(person.state().peek().name()).isEqualTo("Cy");
    }

    @Test
    void aLinkOfAnotherStateIsRefused() {
        assertThatThrownBy(() -> person.bind(new TextField(), State.of("x"))).hasMessageContaining("form.state()");
    }

    static final class Words implements I18NProvider {
        @Override
        public List<Locale> getProvidedLocales() {
            return List.of(Locale.ENGLISH, Locale.GERMAN);
        }

        @Override
        public String getTranslation(String key, Locale locale, Object... parameters) {
            String pattern = locale.equals(Locale.GERMAN) ? "{1} ist kürzer als {0}" : "{1} is shorter than {0}";
            return key.equals("short") ? MessageFormat.format(pattern, parameters) : "!" + key + "!";
        }
    }

    @Test
    void aTranslatedMessageFollowsTheLocale() throws ReflectiveOperationException {
        VaadinService service = VaadinService.getCurrent();
        Field instantiator = VaadinService.class.getDeclaredField("instantiator");
        instantiator.setAccessible(true);
        instantiator.set(service, new DefaultInstantiator(service) {
            @Override
            public I18NProvider getI18NProvider() {
                return new Words();
            }
        });
        Form<Sale> form = form(r -> r.at(Sale::name).check(name -> name.length() >= 3, Message.translated("short", 3)));
        TextField name = bound(form, new TextField(), form.state().at(Sale::name));
        _setValue(name, "Bo");
        assertThat(error(name)).isEqualTo("Bo is shorter than 3");
        UI.getCurrent().setLocale(Locale.GERMAN);
        MockVaadin.clientRoundtrip(true);
        assertThat(error(name)).isEqualTo("Bo ist kürzer als 3");

        IntegerField age = bound(person, new IntegerField(), person.state().at(Person::age));
        age.clear();
        assertThat(error(age)).isEqualTo("Enter a value");
    }

    @Test
    void junkInAnEmptyFieldIsAnErrorAlthoughNoValueChanges() {
        Form<Sale> form = form(r -> {});
        State<Integer> end = form.state().at(Sale::period).at(Period::end);
        end.set(null);
        IntegerField field = bound(form, new IntegerField(), end);
        for (String typed : List.of("123456789012", "")) {
            field.getElement().setProperty("_inputElementValue", typed);
            ElementUtilsKt._fireDomEvent(
                    field.getElement(),
                    new DomEvent(field.getElement(), "unparsable-change", JacksonUtils.createObjectNode()));
            assertThat(form.valid().get()).isEqualTo(typed.isEmpty());
        }
    }

    @Test
    void refusedInputIsTakenOnceAnotherFieldMakesRoomForIt() {
        Form<DraftTest.Range> form = Form.of(new DraftTest.Range(1, 2), Rules.of(r -> {}));
        IntegerField from = bound(form, new IntegerField(), form.state().at(DraftTest.Range::from));
        IntegerField to = bound(form, new IntegerField(), form.state().at(DraftTest.Range::to));
        _setValue(from, 8);
        assertThat(error(from)).isEqualTo("Backwards");
        _setValue(to, 9);
        assertThat(error(from)).isNull();
        assertThat(form.state().get()).isEqualTo(new DraftTest.Range(8, 9));
    }
}
