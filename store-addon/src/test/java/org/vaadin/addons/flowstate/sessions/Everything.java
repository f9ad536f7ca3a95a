package org.vaadin.addons.flowstate.sessions;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.virtuallist.VirtualList;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.signals.Signal;
import com.vaadin.flow.signals.local.ValueSignal;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.persist.browser.BrowserStorage;
import org.vaadin.addons.flowstate.plugin.Dispatcher;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.plugin.Logger;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.plugin.Reducer;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.HookContext;
import org.vaadin.addons.flowstate.store.HookFamily;
import org.vaadin.addons.flowstate.store.Loader;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Task;

/** A view that uses all that a session can hold, with lambdas that capture the view wherever one is taken. */
@Route("everything")
public class Everything extends Div {
    record Shared(String secret, List<Task> tasks) {}

    record Counter(int count, SerializableRunnable increment) {}

    record Person(String name, String email) implements Serializable {}

    /** Counted in each JVM by itself. */
    static final AtomicInteger EFFECTS = new AtomicInteger();

    static final AtomicInteger LOADS = new AtomicInteger();

    static final Store<Shared> SHARED = Store.application("shared", () -> new Shared("", List.of()));
    static final StoreFamily<String, String> ROOMS = Store.family(Scope.APPLICATION, "rooms", name -> "");
    static final Store<List<Task>> ROWS =
            Store.application("rows", () -> Board.of(3).tasks());
    static final Store<Person> PERSON = Store.application("person", () -> new Person("Pat", "pat@example.com"));
    static final Store<Integer> IN_UI =
            Store.ui("ui", () -> 0).with(History.plugin()).with(Logger.plugin());
    static final Store<Integer> IN_TAB = Store.tab("tab", () -> 0).with(BrowserStorage.session());
    static final Store<String> IN_SESSION =
            Store.session("session", () -> "").with(Preset.<String>root().change(String::strip));
    static final StoreFamily<Integer, Integer> MEMBERS = Store.family(Scope.SESSION, "members", id -> id);
    static final Loader<Integer, String> LOADER =
            Loader.of(Scope.SESSION, "loader", (id, stores) -> "cached " + LOADS.incrementAndGet());

    static final Hook<Shared> ECHO = Hook.application("echo", h -> h.use(SHARED).get());
    static final HookFamily<Integer, Integer> TIMES = Hook.family(
            Scope.TAB, "times", (h, factor) -> factor * h.use(IN_TAB).get());
    static final Hook<Counter> COUNTER = Hook.session("counter", h -> {
        HookContext.Reduced<Integer, Integer> sum = h.useReducer(Integer::sum, 0);
        Shared shared = h.use(ECHO).get();
        h.useMemo(() -> shared, shared);
        h.useEffect(() -> EFFECTS.incrementAndGet() > 0 ? null : () -> {});
        return new Counter(sum.state().get() + 100 * shared.tasks().size(), () -> sum.dispatch(1));
    });
    static final Hook<Integer> TICKS = Hook.ui("ticks", h -> {
        State<Integer> ticks = h.useState(0);
        h.useInterval(Duration.ofMillis(20), () -> ticks.update(n -> n + 1));
        return ticks.get();
    });
    static final Hook<String> JVM = Hook.tab(
            "jvm",
            h -> h.useAsync(() -> "pid " + ProcessHandle.current().pid())
                    .state()
                    .get()
                    .latest()
                    .orElse(""));

    final State<Shared> shared = SHARED.use();
    final ListState<Task> tasks = shared.list(Shared::tasks, Task::id);
    final State<Integer> inUi = IN_UI.use();
    final State<Integer> local = State.of(0, History.plugin());
    final State<Integer> selected = State.of(null);
    final State<Set<Integer>> ticked = State.of(Set.of());
    final ValueSignal<Integer> signal = new ValueSignal<>(0);
    final Stores stores = Stores.current();
    final Dispatcher<Integer, Integer> dispatcher =
            Reducer.<Integer, Integer>of(this::add).on(local);
    final Map<String, Component> parts = new LinkedHashMap<>();
    final List<String> heard = new ArrayList<>();

    final Grid<Task> grid = new Grid<>();
    final Grid<Task> multi = new Grid<>();
    final ComboBox<Task> open = new ComboBox<>();
    final VirtualList<Task> virtual = new VirtualList<>();

    final TextField name = new TextField();
    final TextField email = new TextField();
    final TextField liveName = new TextField();
    final Form<Person> form;
    final Form<Person> draft;

    public Everything() {
        Live<Counter> counter = COUNTER.use();
        show("ui", inUi);
        show("tab", IN_TAB.use());
        show("session", IN_SESSION.use());
        show("member", MEMBERS.use(5));
        show("room", ROOMS.use("hall").select(this::length));
        show("counter", counter.select(Counter::count));
        show("times", TIMES.use(3));
        show("ticks", TICKS.use());
        show("jvm", JVM.use());
        show("loader", LOADER.use(1).select(load -> load.latest().orElse("")));
        show(
                "sum",
                Live.computed(() ->
                        add(local.get(), signal.get()) + shared.get().tasks().size()));
        show("plus", new Button("+", click -> counter.peek().increment().run()));
        show(
                "provided",
                new StoreProvider()
                        .provide(IN_TAB, 40)
                        .provide(COUNTER, h -> new Counter(add(h.use(IN_TAB).get(), 2), this::getId))
                        .add(() -> new Span(COUNTER.use().map(own -> label(own.count())))));

        Div keyed = show("keyed", new Div());
        Bind.children(keyed, tasks, task -> new Span(task.at(Task::id).map(this::label)));
        Div positional = show("positional", new Div());
        Bind.children(
                positional,
                shared.list(Shared::tasks),
                task -> new Span(task.at(Task::id).map(this::label)));
        show("when", Bind.when(() -> length(shared.get().secret()) == 0, () -> new Span(label("no secret"))));
        Bind.items(open, tasks.select(all -> all.stream().filter(this::isOpen).toList()), Task::id);
        // Grids keep the rows that they have sent, as any Vaadin component keeps what it shows.
        ListState<Task> visible = ListState.of(ROWS.use(), Task::id);
        Bind.items(grid, visible);
        Bind.selection(grid, visible, selected);
        multi.setSelectionMode(Grid.SelectionMode.MULTI);
        Bind.items(multi, visible);
        Bind.multiSelection(multi, visible, ticked);
        Bind.items(virtual, visible);
        add(grid, multi, open, virtual);

        shared.at(Shared::secret).subscribe(this, secret -> heard.add("owned " + length(secret)));
        shared.subscribeChanges(update -> heard.add("changes"));
        IN_SESSION.use().subscribe(value -> heard.add("session " + value));
        Signal.effect(this, () -> setTitle(label(inUi.get())));

        Rules<Person> rules = Rules.of(r -> r.at(Person::email).check(this::isEmail, "Not an email"));
        form = Form.of(new Person("Ann", "ann@example.com"), rules);
        form.bind(name, form.state().at(Person::name));
        form.bind(email, form.state().at(Person::email));
        form.onSubmitted(person -> heard.add("submitted " + person.email()));
        form.confirmLeaving(this);
        draft = Form.draft(PERSON.use(), rules);
        Form<Person> live = Form.live(this, PERSON.use(), rules);
        live.bind(liveName, live.state().at(Person::name));
        add(name, email, liveName, form.summary(), draft.summary());
    }

    private void show(String part, Live<?> value) {
        // Not this::label, which javac would restore as the one that takes an Integer.
        show(part, new Span(value.map(shown -> label(shown))));
    }

    private <C extends Component> C show(String part, C component) {
        parts.put(part, component);
        add(component);
        return component;
    }

    String text(String part) {
        return parts.get(part).getElement().getTextRecursively();
    }

    private String label(Object value) {
        return String.valueOf(value);
    }

    private int add(int one, int other) {
        return one + other;
    }

    private int length(String text) {
        return text.length();
    }

    private boolean isOpen(Task task) {
        return !task.done();
    }

    private boolean isEmail(String text) {
        return text.contains("@");
    }
}
