package org.vaadin.addons.flowstate.browser.form;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.KeyModifier;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.BigDecimalField;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import com.vaadin.flow.data.validator.EmailValidator;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Pages;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.form.Attachment;
import org.vaadin.addons.flowstate.form.DecimalConverter;
import org.vaadin.addons.flowstate.form.ErrorTiming;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Message;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.form.Section;
import org.vaadin.addons.flowstate.form.Touched;
import org.vaadin.addons.flowstate.form.UploadField;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/** The examples of forms.md, as they are written there. */
class FormsDocsTest extends BrowserTest {
    public static class Person {
        private String email = "ann@example.com";
        private boolean business;
        private String taxNumber = "";

        public String getEmail() {
            return email;
        }

        public void setEmail(String email) {
            this.email = email;
        }

        public boolean isBusiness() {
            return business;
        }

        public void setBusiness(boolean business) {
            this.business = business;
        }

        public String getTaxNumber() {
            return taxNumber;
        }

        public void setTaxNumber(String taxNumber) {
            this.taxNumber = taxNumber;
        }
    }

    record Line(int id, Integer quantity, BigDecimal price) {}

    record Order(String email, LocalDate start, LocalDate end, List<Line> lines, Attachment contract) {}

    record Account(String password, String again) {}

    private static final Order ORDER = new Order(
            null, null, null, List.of(new Line(1, 1, new BigDecimal("1.0")), new Line(2, 1, BigDecimal.TEN)), null);

    static final Rules<Order> RULES = Rules.of(r -> {
        r.at(Order::email)
                .required(Message.translated("order.email.missing"))
                .whenModified()
                .checkAsync(Duration.ofMillis(300), email -> isFree(email), email -> email + " is taken");
        r.at(Order::end).check(r.at(Order::start), (end, start) -> !end.isBefore(start), "Before the start");
        r.at(Order::lines).required("Add a line");
        r.each(Order::lines)
                .at(Line::quantity)
                .check(quantity -> quantity > 0, "At least 1")
                .warn(quantity -> quantity <= 100, "That is a lot");
    });

    private final TextField email = new TextField("Email");
    private final Checkbox business = new Checkbox("Business");
    private final TextField taxNumber = new TextField("Tax number");
    private final Button save = new Button("Save");
    private final Button cancel = new Button("Cancel");
    private final Person person = new Person();
    private final List<String> stored = new CopyOnWriteArrayList<>();
    private final People people = saved -> {
        stored.add(saved.getTaxNumber());
        return saved;
    };

    interface People {
        Person save(Person person);
    }

    private static boolean isFree(String email) {
        return !email.startsWith("taken");
    }

    private Page withFields(Runnable example) {
        return show(() -> {
                    example.run();
                    return new Div(email, business, taxNumber, save, cancel);
                })
                .page();
    }

    private static Locator button(Page page, String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }

    private void savesABusinessOnlyWithATaxNumber(Page page) {
        page.getByLabel("Business").check();
        button(page, "Save").click();
        assertThat(page.getByLabel("Tax number")).hasAttribute("aria-invalid", "true");
        page.getByLabel("Tax number").fill("FI1");
        button(page, "Save").click();
        await().until(() -> !stored.isEmpty());
        assertThat(stored).containsExactly("FI1");
    }

    @Test
    void withBinder() {
        savesABusinessOnlyWithATaxNumber(withFields(() -> {
            Binder<Person> binder = new Binder<>();
            binder.forField(email)
                    .asRequired("Enter an email")
                    .withValidator(new EmailValidator("Not an email"))
                    .bind(Person::getEmail, Person::setEmail);
            binder.bind(business, Person::isBusiness, Person::setBusiness);
            var tax = binder.forField(taxNumber)
                    .asRequired("Enter a tax number")
                    .bind(Person::getTaxNumber, Person::setTaxNumber);
            business.addValueChangeListener(change -> tax.setAsRequiredEnabled(change.getValue()));
            binder.readBean(person);
            tax.setAsRequiredEnabled(person.isBusiness());
            save.addClickListener(click -> {
                if (binder.writeBeanIfValid(person)) {
                    people.save(person);
                }
            });
            cancel.addClickListener(click -> binder.readBean(person));
        }));
    }

    @Test
    void withFlowstate() {
        Page page = withFields(() -> {
            Form<Person> form = Form.of(person, Rules.of(r -> {
                r.at(Person::getEmail).required("Enter an email").check(new EmailValidator("Not an email"));
                r.at(Person::getTaxNumber)
                        .when(r.at(Person::isBusiness), on -> on)
                        .required("Enter a tax number");
            }));
            form.bind(email, Person::getEmail);
            form.bind(business, Person::isBusiness);
            form.bind(taxNumber, Person::getTaxNumber);
            save.addClickListener(click -> form.save(people::save));
            cancel.addClickListener(click -> form.reset());

            save.addClickShortcut(Key.KEY_S, KeyModifier.CONTROL);
        });
        savesABusinessOnlyWithATaxNumber(page);

        page.getByLabel("Tax number").fill("FI2");
        page.keyboard().press("Control+s");

        await().until(() -> stored.size() == 2);
        assertThat(stored).containsExactly("FI1", "FI2");
        assertThat(page.getByLabel("Tax number")).isFocused();
    }

    @Test
    void rulesRowsAndSteps() {
        State<Integer> step = State.of(1);
        Page page = show(() -> {
                    Form<Order> form = Form.of(ORDER, RULES);
                    Div rows = new Div();
                    Button next = new Button("Next");
                    form.bind(email, Order::email);

                    ListState<Line> lines = form.state().list(Order::lines, Line::id);
                    Bind.children(
                            rows,
                            lines,
                            line -> new Div(
                                    form.field(new IntegerField("Quantity"), line.at(Line::quantity)),
                                    form.field(
                                            new TextField("Price"),
                                            line.at(Line::price),
                                            new DecimalConverter("Not an amount"))));

                    Section contact = form.section(form.state().at(Order::email));
                    contact.onReveal(() -> step.set(1));
                    next.addClickListener(click -> contact.whenValid(() -> step.set(2)));
                    return new Div(email, rows, next);
                })
                .page();

        page.getByLabel("Quantity").first().fill("101");
        page.getByLabel("Price").first().fill("1x");
        page.getByLabel("Email").fill("taken@example.com");
        button(page, "Next").click();
        assertThat(page.locator("main"))
                .containsText(
                        Pattern.compile("taken@example.com is taken.*That is a lot.*Not an amount", Pattern.DOTALL));
        assertThat(step.peek()).isOne();

        page.getByLabel("Email").fill("ann@example.com");
        button(page, "Next").click();
        await().until(() -> step.peek() == 2);
    }

    @Test
    void aConfirmation() {
        Page page = show(() -> {
                    Form<Account> form = Form.of(new Account(null, null), Rules.of(r -> {
                        r.at(Account::again)
                                .evenIfAbsent()
                                .check(r.at(Account::password), Objects::equals, "The passwords differ");
                    }));
                    form.setErrorTiming(ErrorTiming.ON_SUBMIT);
                    save.addClickListener(click -> form.submit());
                    return new Div(
                            form.field(new PasswordField("Secret"), Account::password),
                            form.field(new PasswordField("Again"), Account::again),
                            save);
                })
                .page();

        page.getByLabel("Secret").fill("x");
        button(page, "Save").click();

        assertThat(page.locator("main")).containsText("The passwords differ");
    }

    @Test
    void aDraftInAGrid() {
        ListState<Line> lines = State.of(ORDER).list(Order::lines, Line::id);
        Rules<Line> rules = Rules.of(r -> {});
        Div editor = new Div();
        Page page = show(() -> {
                    Form<Line> form = Form.draft(editor, lines.item(1), rules);
                    editor.add(form.summary());
                    form.confirmLeaving(editor);
                    form.onSubmitted(saved -> editor.removeFromParent());
                    save.addClickListener(click -> form.submit());
                    editor.add(
                            form.field(new IntegerField("Quantity"), Line::quantity),
                            form.field(new BigDecimalField("Price"), Line::price),
                            save);
                    return new Div(editor);
                })
                .page();

        page.getByLabel("Quantity").fill("2");
        lines.item(1).at(Line::price).set(new BigDecimal("7"));
        assertThat(page.getByLabel("Price")).hasValue("7");
        button(page, "Save").click();

        assertThat(button(page, "Save")).isHidden();
        assertThat(lines.item(1).peek()).isEqualTo(new Line(1, 2, new BigDecimal("7")));
    }

    @Test
    void pickingAnotherRow() {
        Page page = show(() -> {
                    Form<Line> form = Form.of(ORDER.lines().getFirst(), Rules.of(r -> {}));
                    Grid<Line> grid = new Grid<>(ORDER.lines());
                    grid.addColumn(line -> "Line " + line.id()).setHeader("Line");
                    grid.select(form.state().peek());
                    grid.asSingleSelect().addValueChangeListener(pick -> {
                        if (pick.isFromClient() && pick.getValue() != null) {
                            form.confirmDiscard(
                                    () -> form.load(pick.getValue()), () -> grid.select(pick.getOldValue()));
                        }
                    });
                    return new Div(form.field(new IntegerField("Quantity"), Line::quantity), grid);
                })
                .page();

        page.getByLabel("Quantity").fill("5");
        page.getByText("Line 2").click();
        button(page, "Stay").click();
        assertThat(page.getByLabel("Quantity")).hasValue("5");
        assertThat(page.locator("vaadin-grid tbody tr").first()).hasAttribute("aria-selected", "true");

        page.getByText("Line 2").click();
        button(page, "Leave").click();
        assertThat(page.getByLabel("Quantity")).hasValue("1");
    }

    @Test
    void aFile() {
        List<Order> saved = new CopyOnWriteArrayList<>();
        Visitor<Div> ann = show(() -> {
            Div view = new Div();
            Form<Order> form =
                    Form.of(ORDER, Rules.of(r -> r.at(Order::contract).required("Add the contract")));
            view.add(form.field(new UploadField("Contract", 2_000_000), Order::contract));
            save.addClickListener(click -> form.submit(saved::add));
            cancel.addClickListener(click -> form.reset());
            view.add(new Div(save, cancel), new Span(form.modified().map(modified -> "Modified " + modified)));
            return view;
        });
        Page page = ann.page();
        Locator main = page.locator("main");
        Consumer<FilePayload> choose = page.locator("input[type=file]")::setInputFiles;

        button(page, "Save").click();
        assertThat(main).containsText("Add the contract");
        choose.accept(new FilePayload("<b>first.txt", "text/plain", new byte[] {1, 2}));
        assertThat(main).containsText("Modified true");
        assertThat(main).containsText("<b>first.txt");
        button(page, "Cancel").click();
        assertThat(main).containsText("Modified false");
        assertThat(main).not().containsText("first.txt");

        choose.accept(new FilePayload("full.bin", "application/x-test", new byte[2_000_000]));
        assertThat(main).containsText("Modified true");
        choose.accept(new FilePayload("large.bin", "text/plain", new byte[2_000_001]));
        assertThat(main).containsText("Largest file allowed: 2 MB");
        Pages.screenshots(page, "upload");

        button(page, "Save").click();
        ann.settle();
        assertThat(saved).isEmpty();

        button(page, "Dismiss").click();
        button(page, "Save").click();
        ann.settle();
        assertThat(saved)
                .extracting(Order::contract)
                .containsExactly(new Attachment("full.bin", "application/x-test", new byte[2_000_000]));

        // A client that does not heed the limit.
        page.locator("vaadin-upload").evaluate("upload => upload.maxFileSize = Infinity");
        choose.accept(new FilePayload("large.bin", "text/plain", new byte[2_000_001]));
        assertThat(main).containsText("Largest file allowed: 2 MB");
        assertThat(main).containsText("Modified false");
    }

    @Test
    void thePluginsAlone() {
        Page page = show(() -> {
                    State<Order> order = State.of(ORDER, Initial.plugin(), Touched.plugin(), Validation.plugin(RULES));
                    Live<Boolean> linesValid =
                            Validation.of(order.at(Order::lines)).valid();
                    return new Div(
                            new Span(linesValid.map(valid -> "Valid " + valid)),
                            new Button(
                                    "Clear", click -> order.list(Order::lines).clear()));
                })
                .page();

        button(page, "Clear").click();

        assertThat(page.locator("main")).containsText("Valid false");
    }
}
