package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.RangeInput;
import com.vaadin.flow.component.listbox.ListBox;
import com.vaadin.flow.component.listbox.MultiSelectListBox;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.slider.DecimalRangeSlider;
import com.vaadin.flow.component.slider.DecimalRangeSliderValue;
import com.vaadin.flow.component.slider.DecimalSlider;
import com.vaadin.flow.component.slider.IntegerRangeSlider;
import com.vaadin.flow.component.slider.IntegerRangeSliderValue;
import com.vaadin.flow.component.slider.IntegerSlider;
import com.vaadin.flow.component.textfield.BigDecimalField;
import com.vaadin.flow.component.textfield.EmailField;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.data.provider.HasListDataView;
import com.vaadin.flow.data.provider.ListDataProvider;
import com.vaadin.flow.dom.Element;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vaadin.addons.flowstate.bind.internal.field.FieldParts;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** What holds for every input of vaadin-core, in a form and without one. FieldsInBrowserTest has the rest. */
class FieldContractTest {
    record Box(Object value) implements Serializable {}

    record Kind(Supplier<Component> create, Object first, Object second) {
        @Override
        public String toString() {
            return create.get().getClass().getSimpleName();
        }
    }

    static final class Code extends CustomField<String> {
        private final TextField text = new TextField();

        Code() {
            add(text);
        }

        @Override
        protected String generateModelValue() {
            return text.getValue();
        }

        @Override
        protected void setPresentationValue(String value) {
            text.setValue(value == null ? "" : value);
        }
    }

    private static final List<Kind> PLAIN = List.of(
            new Kind(TextField::new, "a", "b"),
            new Kind(TextArea::new, "a", "b"),
            new Kind(PasswordField::new, "a", "b"),
            new Kind(EmailField::new, "a@example.com", "b@example.com"),
            new Kind(Input::new, "a", "b"),
            new Kind(IntegerField::new, 1, 2),
            new Kind(NumberField::new, 1.5, 2.5),
            new Kind(BigDecimalField::new, new BigDecimal("1234.50"), BigDecimal.TWO),
            new Kind(DatePicker::new, LocalDate.EPOCH, LocalDate.of(2030, 1, 2)),
            new Kind(TimePicker::new, LocalTime.NOON, LocalTime.of(9, 30)),
            new Kind(DateTimePicker::new, LocalDate.EPOCH.atStartOfDay(), LocalDate.EPOCH.atTime(9, 30)),
            new Kind(Checkbox::new, true, false),
            new Kind(RangeInput::new, 10.0, 20.0),
            new Kind(IntegerSlider::new, 10, 20),
            new Kind(DecimalSlider::new, 10.0, 20.0),
            new Kind(IntegerRangeSlider::new, new IntegerRangeSliderValue(1, 2), new IntegerRangeSliderValue(3, 4)),
            new Kind(
                    DecimalRangeSlider::new,
                    new DecimalRangeSliderValue(1.0, 2.0),
                    new DecimalRangeSliderValue(3.0, 4.0)),
            new Kind(Code::new, "a", "b"));

    private static final List<Kind> CHOICES = List.of(
            new Kind(ComboBox::new, "a", "b"),
            new Kind(Select::new, "a", "b"),
            new Kind(RadioButtonGroup::new, "a", "b"),
            new Kind(ListBox::new, "a", "b"),
            new Kind(CheckboxGroup::new, Set.of("a"), Set.of("b")),
            new Kind(MultiSelectComboBox::new, Set.of("a"), Set.of("b")),
            new Kind(MultiSelectListBox::new, Set.of("a"), Set.of("b")));

    static Stream<Arguments> all() {
        return bothWays(Stream.concat(PLAIN.stream(), CHOICES.stream()));
    }

    static Stream<Arguments> choices() {
        return bothWays(CHOICES.stream());
    }

    private static Stream<Arguments> bothWays(Stream<Kind> kinds) {
        return kinds.flatMap(kind -> Stream.of(Arguments.of(kind, true), Arguments.of(kind, false)));
    }

    private final List<Object> written = new ArrayList<>();
    private Form<Box> form;
    private State<Object> link;
    private Component component;
    private HasValue<?, Object> field;

    @BeforeEach
    void openUi() {
        MockVaadin.setup();
    }

    @AfterEach
    void closeUi() {
        MockVaadin.tearDown();
    }

    private <F extends Component & HasValue<?, Object>> void bind(
            Kind kind, boolean inForm, Consumer<Component> prepare) {
        F bound = Values.cast(kind.create.get());
        component = bound;
        field = bound;
        prepare.accept(bound);
        form = Form.of(new Box(kind.first), Rules.of(rules -> {}));
        link = form.state().at(Box::value);
        link.subscribe(written::add);
        if (inForm) {
            form.bind(bound, link);
        } else {
            Bind.value(bound, link);
        }
        UI.getCurrent().add(bound);
        MockVaadin.clientRoundtrip(true);
    }

    private static void offer(Component field, String... items) {
        if (field instanceof HasListDataView) {
            Values.<HasListDataView<String, ?>>cast(field).setItems(items);
        }
    }

    private void assertUntouched(Object value) {
        MockVaadin.clientRoundtrip(true);
        assertThat(written).isEmpty();
        assertThat(form.modified().get()).isFalse();
        assertThat(field.getValue()).isEqualTo(value);
    }

    @ParameterizedTest
    @MethodSource("all")
    void itLoadsEditsClearsAndResets(Kind kind, boolean inForm) {
        bind(kind, inForm, each -> offer(each, "a", "b"));
        assertUntouched(kind.first);

        field.setValue(kind.second);
        assertThat(link.get()).isEqualTo(kind.second);
        form.reset();
        assertThat(field.getValue()).isEqualTo(kind.first);

        field.clear();
        Object empty = field.getValue();
        assertThat(link.get()).isEqualTo(inForm && Objects.equals(empty, "") ? null : empty);
        form.load(new Box(kind.second));
        assertThat(field.getValue()).isEqualTo(kind.second);

        form.load(new Box(null));
        written.clear();
        assertUntouched(empty);
        assertThat(link.get()).isNull();
    }

    @ParameterizedTest
    @MethodSource("all")
    void itFollowsAWriteFromElsewhereAndCatchesUpOnAttach(Kind kind, boolean inForm) {
        bind(kind, inForm, each -> offer(each, "a", "b"));
        CompletableFuture.runAsync(() -> link.set(kind.second)).join();
        MockVaadin.clientRoundtrip(true);
        assertThat(field.getValue()).isEqualTo(kind.second);

        component.removeFromParent();
        link.set(kind.first);
        written.clear();
        UI.getCurrent().add(component);
        assertUntouched(kind.first);
        field.setValue(kind.second);
        assertThat(written).containsExactly(kind.second);
    }

    @ParameterizedTest
    @MethodSource("all")
    void anotherLocaleWritesNothing(Kind kind, boolean inForm) {
        bind(kind, inForm, each -> offer(each, "a", "b"));
        UI.getCurrent().setLocale(Locale.GERMANY);
        assertUntouched(kind.first);
    }

    static Stream<Kind> kinds() {
        return Stream.concat(PLAIN.stream(), CHOICES.stream());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aReadOnlyFormOverridesBindReadOnlyAndThenGivesWay(Kind kind) {
        State<Boolean> own = State.of(false);
        bind(kind, true, each -> offer(each, "a", "b"));
        field.bindReadOnly(own);
        Supplier<List<Boolean>> parts =
                () -> FieldParts.of(field).map(HasValue::isReadOnly).distinct().toList();

        form.setReadOnly(true);
        assertThat(parts.get()).containsExactly(true);
        own.set(true);
        own.set(false);
        assertThat(parts.get()).containsExactly(true);
        form.setReadOnly(false);
        assertThat(parts.get()).containsExactly(false);

        form.setReadOnly(true);
        own.set(true);
        form.setReadOnly(false);
        assertThat(component.getElement().getProperty("readonly", false)).isTrue();
        assertUntouched(kind.first);
    }

    @ParameterizedTest
    @MethodSource("choices")
    void optionsThatAreSetLateReplacedOrRefreshedLeaveTheValue(Kind kind, boolean inForm) {
        bind(kind, inForm, each -> {});
        offer(component, "a", "b");
        assertUntouched(kind.first);

        ListDataProvider<String> provider = new ListDataProvider<>(new ArrayList<>(List.of("c", "a")));
        Values.<HasListDataView<String, ?>>cast(component).setItems(provider);
        assertUntouched(kind.first);
        provider.getItems().add("d");
        provider.refreshAll();
        assertUntouched(kind.first);
        provider.refreshAll();
        assertUntouched(kind.first);
        Values.<HasListDataView<String, ?>>cast(component).setItems(provider);
        assertUntouched(kind.first);

        offer(component, "x", "y");
        MockVaadin.clientRoundtrip(true);
        offer(component, "y", "a");
        assertUntouched(kind.first);

        field.clear();
        assertThat(written).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("choices")
    void boundOptionsMayComeAndGo(Kind kind, boolean inForm) {
        ListState<String> options = ListState.of(State.of(List.<String>of()), String::toString);
        bind(kind, inForm, each -> bindItems(each, options));
        options.addAll(List.of("a", "b"));
        assertUntouched(kind.first);
        options.removeKey("a");
        options.add("c");
        options.add("a");
        assertUntouched(kind.first);
    }

    private static <E, C extends Component & HasListDataView<E, ?>> void bindItems(
            Component field, ListState<E> items) {
        C choice = Values.cast(field);
        Bind.items(choice, items);
    }

    @ParameterizedTest
    @MethodSource("choices")
    void aRenamedOptionShowsItsNewLabelAndIsNoEdit(Kind kind, boolean inForm) {
        ListState<Task> tasks = State.of(Board.of(2)).list(Board::tasks, Task::id);
        Object chosen = kind.first instanceof Set ? Set.of(Task.of(1)) : Task.of(1);
        bind(new Kind(kind.create, chosen, null), inForm, each -> bindItems(each, tasks));

        tasks.item(1).at(Task::title).set("renamed");
        assertThat(labels()).contains("renamed").doesNotContain("t1");
        tasks.batch(() -> {
            tasks.item(1).at(Task::title).set("again");
            tasks.add(Task.of(3));
        });
        assertThat(labels()).contains("again").doesNotContain("renamed");
        assertThat(field.isEmpty()).isFalse();
        assertThat(written).isEmpty();
    }

    @Test
    void optionsThatChangedWhileAFieldWasDetachedShowWhenItIsBack() {
        for (Component each :
                List.of(new RadioButtonGroup<Task>(), new ListBox<Task>(), new MultiSelectListBox<Task>())) {
            component = each;
            ListState<Task> tasks = State.of(Board.of(1)).list(Board::tasks, Task::id);
            bindItems(each, tasks);
            UI.getCurrent().add(each);
            each.removeFromParent();
            tasks.add(Task.of(2));
            UI.getCurrent().add(each);
            assertThat(labels()).contains("t2");
        }
    }

    private String labels() {
        MockVaadin.clientRoundtrip(true);
        Element element = component.getElement();
        return component
                        .getChildren()
                        .map(option -> option.getElement().getProperty("label", ""))
                        .toList()
                + element.getTextRecursively()
                + element.getPropertyRaw("selectedItem")
                + element.getPropertyRaw("selectedItems");
    }
}
