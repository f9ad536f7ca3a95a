package org.vaadin.addons.flowstate.browser.screens;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

/**
 * Three people work on one order, in a live form and in a Grid, over networks with random delays. {@code -Dseed=7} and
 * {@code -Dsteps=1000} try other runs.
 */
class ConvergenceTest extends BrowserTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int STEPS = Integer.getInteger("steps", 150);
    private static final List<String> SIZES = List.of("S", "M", "L");

    record Line(int id, String text) {}

    record Order(String note, String size, Boolean urgent, List<Line> lines) {}

    private final State<Order> order =
            State.of(new Order("start", "S", false, List.of(new Line(1, "start"), new Line(2, "start"))));
    private final ListState<Line> lines = order.list(Order::lines, Line::id);
    private final AtomicInteger ids = new AtomicInteger(2);
    private final Set<String> entered = new HashSet<>(Set.of("start"));
    private final Set<String> stored = ConcurrentHashMap.newKeySet();
    private final Random random = new Random(SEED);

    private Div view() {
        Div view = new Div();
        Form<Order> form = Form.live(view, order, Rules.of(rules -> {}));
        ListState<Line> own = form.state().list(Order::lines, Line::id);
        Div rows = new Div();
        rows.setId("rows");
        Bind.children(rows, own, line -> {
            int id = line.peek().id();
            return new Div(
                    form.field(new TextField(), line.at(Line::text)),
                    new NativeButton("Up", click -> moveUp(own, id)),
                    new NativeButton("Remove", click -> own.removeKey(id)));
        });
        Grid<Line> grid = new Grid<>();
        grid.setAllRowsVisible(true);
        grid.addColumn(Line::id);
        grid.addColumn(Line::text);
        grid.addComponentColumn(line -> {
            TextField text = new TextField();
            Bind.value(text, lines.item(line.id()).at(Line::text));
            return text;
        });
        Bind.items(grid, lines);
        TextField note = form.field(new TextField(), Order::note);
        note.setId("note");
        view.add(
                note,
                form.field(new RadioButtonGroup<>("Size", SIZES), Order::size),
                form.field(new Checkbox("Urgent"), Order::urgent),
                new NativeButton(
                        "Add", click -> own.insert(own.size().peek() / 2, new Line(ids.incrementAndGet(), "start"))),
                rows,
                grid);
        return view;
    }

    private static void moveUp(ListState<Line> list, int id) {
        list.batch(() -> {
            int index = list.keys().peek().indexOf(id);
            if (index > 0) {
                list.move(index, index - 1);
            }
        });
    }

    /** Finds its element and acts in one go, since a row may be gone a moment later. */
    private void act(Page page, String selector, String action) {
        page.evaluate("""
                ([selector, pick]) => {
                  const all = [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
                  const it = all[pick %% all.length];
                  document.activeElement.blur();
                  if (it) { it.focus(); it.%s(); }
                }""".formatted(action), List.of(selector, random.nextInt(1000)));
    }

    /** Returns the rest of a word that the user has begun, if any. */
    private String step(Page page, String rest, int number) {
        if (rest != null) {
            page.keyboard().type(rest);
            page.evaluate("document.activeElement.blur()");
            return null;
        }
        switch (random.nextInt(10)) {
            case 0 -> act(page, "input[type=radio]", "click");
            case 1 -> act(page, "input[type=checkbox]", "click");
            case 2 -> act(page, "main > div > button", "click");
            case 3 -> act(page, "#rows button:nth-of-type(1)", "click");
            case 4 ->
                act(page, lines.size().peek() > 2 ? "#rows button:nth-of-type(2)" : "main > div > button", "click");
            default -> {
                String word = "w" + number;
                // A row that moves commits what has been typed so far.
                entered.addAll(List.of(word, word + "z"));
                act(page, "vaadin-text-field input", "select");
                page.keyboard().insertText(word);
                return "z";
            }
        }
        return null;
    }

    @Test
    void everyScreenEndsOnTheStoreAndTheStoreHoldsOnlyWhatWasEntered() {
        order.subscribe(now -> {
            stored.add(String.valueOf(now.note()));
            now.lines().forEach(line -> stored.add(String.valueOf(line.text())));
            if (now.size() == null || now.urgent() == null) {
                stored.add("an empty choice");
            }
        });
        List<Visitor<Div>> users =
                Stream.generate(() -> show(this::view)).limit(3).toList();
        users.forEach(user -> user.network().delay(random.nextLong(), 250));
        String[] rests = new String[users.size()];

        for (int step = 1; step <= STEPS; step++) {
            int user = random.nextInt(users.size());
            rests[user] = step(users.get(user).page(), rests[user], step);
            if (step % 50 == 0 || step == STEPS) {
                Arrays.fill(rests, null);
                users.forEach(each -> each.page().evaluate("document.activeElement.blur()"));
                assertConverged(users, step);
            }
        }
        assertThat(stored).as("seed %d", SEED).isSubsetOf(entered).hasSizeGreaterThan(STEPS / 10);
    }

    private void assertConverged(List<Visitor<Div>> users, int step) {
        Visitor.settle(users.toArray(Visitor<?>[]::new));
        Order now = order.peek();
        for (Visitor<Div> user : users) {
            Page page = user.page();
            assertThat(page.evaluate("""
                    () => [...document.querySelectorAll('#note input, #rows input')].map((input) => input.value).join()
                      + [...document.querySelectorAll('input:checked')].map((input) => ',' + input.labels[0].textContent).join('')"""))
                    .as("the form, with seed %d after step %d", SEED, step)
                    .isEqualTo(Stream.of(
                                    Stream.of(now.note()),
                                    now.lines().stream().map(Line::text),
                                    Stream.of(now.size()),
                                    Stream.of("Urgent").filter(label -> now.urgent()))
                            .flatMap(part -> part)
                            .collect(Collectors.joining(",")));
            GridText.assertRows(
                    page,
                    now.lines().stream()
                            .map(line -> line.id() + " " + line.text() + " " + line.text())
                            .toArray(String[]::new));
        }
    }
}
