package org.vaadin.addons.flowstate.docs;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.shared.Registration;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.form.Touched;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** The shape of the API, from stores to forms. The example must compile and work as it stands. */
@SuppressWarnings("UnusedVariable") // The example names values only to show their types.
class WholeApiTest {
    record Task(int id, String title, boolean done) {}

    record Board(String name, List<Task> tasks) {}

    // A definition holds no state, so it is safe in a static field. Also Store.ui, Store.tab and Store.session.
    static final Store<Board> BOARD = Store.application("board", () -> new Board("Launch", List.of()));

    void stores(H1 heading, TextField nameField, Span counter, Div rows, Grid<Task> grid) {
        State<Board> board = BOARD.use(); // elsewhere: an injected Stores, stores.use(BOARD)
        State<String> name = board.at(Board::name);
        ListState<Task> tasks = board.list(Board::tasks, Task::id); // keyed; list(getter) alone is positional
        Live<Long> open =
                tasks.select(all -> all.stream().filter(t -> !t.done()).count());

        heading.bindText(name);
        nameField.bindValue(name, name::set);
        counter.bindText(open.map(n -> n + " open"));
        Bind.children(rows, tasks, task -> {
            Span row = new Span();
            row.bindText(task.at(Task::title));
            return row;
        });
        Bind.items(grid, tasks);

        board.batch(() -> {
            tasks.add(new Task(1, "Write", false));
            tasks.insert(0, new Task(2, "Plan", false));
            tasks.item(1).at(Task::done).update(done -> !done); // item(key); at(index) goes by position
            tasks.move(1, 0); // from index, to index
            tasks.removeKey(2);
        });
        Registration log = name.subscribe(value -> System.out.println(value));
        State<Board> local = State.of(board.peek(), History.plugin()); // local state; on a store: BOARD.with(plugin)
        History.of(local).undo();
        Stores.current().use(BOARD).at(Board::name).set("Shipped");
    }

    // A hook is logic with state, run in one place for everyone in its scope. Also Hook.ui, Hook.tab, Hook.application.
    record Counter(int count, SerializableRunnable increment) {}

    static final Hook<Counter> COUNTER = Hook.session("counter", h -> {
        State<Integer> count = h.useState(0);
        String board = h.use(BOARD).at(Board::name).get(); // h.use takes a store or another hook
        h.useEffect(
                () -> {
                    System.out.println("counting on " + board);
                    return () -> System.out.println("done with " + board);
                },
                board);
        return new Counter(count.get(), () -> count.update(n -> n + 1));
    });

    void hooks(Span label, Button plus) {
        Live<Counter> counter = COUNTER.use();
        label.bindText(counter.select(c -> c.count() % 2 == 0 ? "even" : "odd"));
        plus.addClickListener(click -> counter.peek().increment().run());
    }

    record Line(int id, String product, Integer quantity) {}

    record Order(long id, String email, List<Line> lines) {}

    static final Rules<Order> RULES = Rules.of(r -> {
        r.at(Order::email).required("Enter an email").check(email -> email.contains("@"), "Not an email");
        r.each(Order::lines)
                .at(Line::quantity)
                .check(quantity -> quantity > 0, "At least 1")
                .warn(quantity -> quantity <= 100, "That is a lot");
    });

    void forms(Order order, TextField emailField, Button save, Button cancel, SerializableConsumer<Order> repository) {
        Form<Order> form = Form.of(order, RULES); // a state with Initial, Touched and Validation on it
        State<String> email = form.state().at(Order::email);
        form.bind(emailField, email);

        Live<Boolean> touched = Touched.of(email).touched(); // each plugin answers for any link
        Live<Boolean> modified = Initial.of(email).modified();
        Live<Boolean> valid = Validation.of(email).valid();

        save.bindEnabled(() -> form.valid().get() && form.modified().get());
        save.addClickListener(click -> form.submit(repository));
        cancel.addClickListener(click -> form.reset());
    }

    @RegisterExtension
    final App app = new App();

    private final PrintStream console = System.out;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @BeforeEach
    void capture() {
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void release() {
        System.setOut(console);
    }

    private List<String> printed() {
        return printed.toString(StandardCharsets.UTF_8).lines().toList();
    }

    @Test
    void theStoresExampleRuns() {
        H1 heading = new H1();
        TextField nameField = new TextField();
        Span counter = new Span();
        Div rows = new Div();
        Grid<Task> grid = new Grid<>();
        Tab tab = app.tab();
        tab.show(() -> new Div(heading, nameField, counter, rows, grid));

        tab.run(() -> stores(heading, nameField, counter, rows, grid));

        assertThat(tab.text(heading)).isEqualTo("Shipped");
        assertThat(nameField.getValue()).isEqualTo("Shipped");
        assertThat(tab.text(counter)).isEqualTo("0 open");
        assertThat(tab.text(rows)).isEqualTo("Write");
        assertThat(tab.call(() -> grid.getListDataView().getItems().toList()))
                .containsExactly(new Task(1, "Write", true));
        tab.run(() -> _setValue(nameField, "Typed"));
        assertThat(tab.text(heading)).isEqualTo("Typed");
        assertThat(printed()).containsSubsequence("Shipped", "Typed");
    }

    @Test
    void theHooksExampleRuns() {
        Span label = new Span();
        Button plus = new Button();
        Tab tab = app.tab();
        tab.show(() -> new Div(label, plus));

        tab.run(() -> hooks(label, plus));
        assertThat(tab.text(label)).isEqualTo("even");
        tab.run(() -> _click(plus));
        assertThat(tab.text(label)).isEqualTo("odd");
        tab.run(() -> BOARD.use().at(Board::name).set("Next"));

        assertThat(printed()).containsSubsequence("counting on Launch", "done with Launch", "counting on Next");
    }

    @Test
    void theFormsExampleRuns() {
        Order order = new Order(1, "ann@example.com", List.of(new Line(1, "Tea", 200)));
        TextField email = new TextField();
        Button save = new Button();
        Button cancel = new Button();
        List<Order> saved = new CopyOnWriteArrayList<>();
        Tab tab = app.tab();
        tab.show(() -> new Div(email, save, cancel));

        tab.run(() -> forms(order, email, save, cancel, saved::add));
        assertThat(save.isEnabled()).isFalse();
        tab.run(() -> _setValue(email, "bea"));
        assertThat(email.getErrorMessage()).isEqualTo("Not an email");
        assertThat(save.isEnabled()).isFalse();
        tab.run(() -> _click(cancel));
        assertThat(email.getValue()).isEqualTo("ann@example.com");
        tab.run(() -> _setValue(email, "bea@example.com"));
        tab.run(() -> _click(save));

        await().untilAsserted(() -> assertThat(saved).containsExactly(new Order(1, "bea@example.com", order.lines())));
        await().until(() -> !tab.call(save::isEnabled));
    }
}
