package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.tabs.Tabs;
import com.vaadin.flow.signals.local.ValueSignal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

class ChildrenTest {
    @RegisterExtension
    final App app = new App();

    private final ListState<Task> tasks = State.of(Board.of(3)).list(Board::tasks, Task::id);
    private final AtomicInteger built = new AtomicInteger();

    private Span row(State<Task> task) {
        built.incrementAndGet();
        Span row = new Span();
        row.bindText(task.at(Task::title));
        return row;
    }

    private Div rows(Tab tab) {
        return tab.show(() -> {
            Div rows = new Div();
            Bind.children(rows, tasks, this::row);
            return rows;
        });
    }

    @Test
    void aRowInsertedAtTheTopOfAThousandTouchesNoOther() {
        tasks.set(Board.of(1000).tasks());
        Tab tab = app.tab();
        Div rows = rows(tab);
        List<Component> before = rows.getChildren().toList();
        AtomicInteger disturbed = new AtomicInteger();
        tab.run(() -> before.forEach(row -> row.addDetachListener(detach -> disturbed.incrementAndGet())));
        built.set(0);

        tab.run(() -> tasks.insert(0, Task.of(0)));

        assertThat(built).hasValue(1);
        assertThat(disturbed).hasValue(0);
        assertThat(rows.getChildren().skip(1)).isEqualTo(before);
    }

    @Test
    void aDetachedParentCatchesUpAndKeepsItsRows() {
        Tab tab = app.tab();
        Div rows = rows(tab);

        tab.run(rows::removeFromParent);
        tasks.move(0, 2);
        tasks.removeKey(2);
        tasks.add(Task.of(4));
        tab.run(() -> tab.ui().add(rows));

        assertThat(tab.text(rows)).isEqualTo("t3t1t4");
        assertThat(built).hasValue(4);
    }

    @Test
    void aBurstLongerThanTheLogStillEndsRight() {
        Tab tab = app.tab();
        Div rows = rows(tab);

        tab.run(() -> CompletableFuture.runAsync(
                        () -> IntStream.rangeClosed(4, 2000).forEach(id -> {
                            tasks.add(Task.of(id));
                            tasks.removeAt(1);
                        }))
                .join());

        assertThat(tab.text(rows)).isEqualTo("t1t1999t2000");
        assertThat(built).hasValue(5);
    }

    @Test
    void rowsStayBetweenTheParentsOtherChildren() {
        Tab tab = app.tab();
        Div rows = tab.show(() -> {
            Div parent = new Div(new Span("<"));
            Bind.children(parent, tasks, this::row);
            parent.add(new Span(">"));
            return parent;
        });

        tasks.add(Task.of(4));
        tasks.removeKey(1);

        assertThat(tab.text(rows)).isEqualTo("<t2t3t4>");
    }

    @Test
    void aFactoryThatThrowsCostsOnlyItsOwnRow() {
        Tab tab = app.tab();
        Div rows = tab.show(() -> {
            Div parent = new Div();
            Bind.children(parent, tasks, task -> new Span("" + 12 / task.peek().id()));
            return parent;
        });

        tab.run(() -> tasks.addAll(List.of(Task.of(0), Task.of(4))));
        tab.run(() -> tasks.move(4, 0));

        assertThat(tab.text(rows)).isEqualTo("31264");
        assertThat(tab.user().takeErrors()).singleElement().isInstanceOf(ArithmeticException.class);
    }

    @Test
    void conditionalContentIsBuiltOnlyWhileNeededAndGoesBeforeItsEffectsRun() {
        Tab tab = app.tab();
        State<String> text = State.of(null);
        Component shown = tab.show(() -> Bind.when(text.select(Objects::nonNull), () -> {
            built.incrementAndGet();
            Span length = new Span();
            length.bindText(text.map(value -> "" + value.length()));
            return length;
        }));
        assertThat(built).hasValue(0);

        tab.run(() -> text.set("a"));
        tab.run(() -> text.set("abc"));
        assertThat(tab.text(shown)).isEqualTo("3");
        tab.run(() -> text.set(null));

        assertThat(shown.getChildren()).isEmpty();
        assertThat(built).hasValue(1);
    }

    @Test
    void contentThatWentWhileDetachedIsDroppedBeforeItsEffectsRun() {
        Tab tab = app.tab();
        Div page = tab.show(() -> {
            Div rows = new Div();
            Bind.children(rows, ListState.of(tasks), task -> new Span(task.map(Task::title)));
            return new Div(
                    rows,
                    Bind.when(tasks.at(2).exists(), () -> new Span(tasks.at(2).map(Task::title))));
        });
        tab.run(() -> tab.ui().getInternals().getStateTree().prepareForResync());
        tab.show(() -> new Div(page));
        assertThat(tab.text(page)).isEqualTo("t1t2t3t3");

        tab.run(page::removeFromParent);
        tasks.pop();
        tab.show(() -> page);

        assertThat(tab.text(page)).isEqualTo("t1t2");
    }

    @Test
    void aConditionOverAVaadinSignalAlsoDropsItsContentFirst() {
        Tab tab = app.tab();
        ValueSignal<Task> chosen = new ValueSignal<>(Task.of(1));
        Component shown =
                tab.show(() -> Bind.when(chosen.map(Objects::nonNull), () -> new Span(chosen.map(Task::title))));

        tab.run(() -> chosen.set(Task.of(2)));
        tab.run(() -> chosen.set(null));

        assertThat(tab.text(shown)).isEmpty();
    }

    @Test
    void rowsKeepTheirPlaceWhenSiblingsComeAndGo() {
        tasks.clear();
        Tab tab = app.tab();
        Span loading = new Span("?");
        Div parent = tab.show(() -> {
            Div div = new Div(loading);
            Bind.children(div, tasks, this::row);
            div.add(new Span("|"));
            Bind.children(div, ListState.of(tasks), this::row);
            div.add(new Span(">"));
            return div;
        });
        tab.run(() -> {
            loading.removeFromParent();
            tasks.addAll(List.of(Task.of(1), Task.of(2)));
        });
        assertThat(tab.text(parent)).isEqualTo("t1t2|t1t2>");

        tab.run(() -> {
            parent.addComponentAsFirst(new Span("<"));
            tasks.insert(0, Task.of(3));
            tasks.removeKey(2);
            parent.removeFromParent();
            parent.addComponentAsFirst(new Span("<"));
            tab.ui().add(parent);
        });
        assertThat(tab.text(parent)).isEqualTo("<<t3t1|t3t1>");

        tab.run(() -> {
            tasks.clear();
            parent.addComponentAsFirst(loading);
            tasks.add(Task.of(4));
        });
        assertThat(tab.text(parent)).isEqualTo("?<<t4|t4>");

        tab.run(() -> {
            parent.removeAll();
            tasks.add(Task.of(5));
        });
        assertThat(tab.text(parent)).isEqualTo("t4t5t4t5");
    }

    @Test
    void aRowWhoseFactoryThrewIsTriedAgain() {
        Tab tab = app.tab();
        AtomicInteger failures = new AtomicInteger();
        Div rows = tab.show(() -> {
            Div parent = new Div();
            Bind.children(parent, tasks, task -> {
                if (failures.getAndDecrement() > 0 || task.peek().title().isEmpty()) {
                    throw new IllegalStateException("Not now");
                }
                return row(task);
            });
            return parent;
        });
        Runnable respond = () -> tab.ui().getInternals().getStateTree().runExecutionsBeforeClientResponse();

        failures.set(1);
        tab.run(() -> tasks.insert(1, Task.of(4)));
        tab.run(respond);
        assertThat(tab.text(rows)).isEqualTo("t1t4t2t3");

        tab.run(() -> tasks.insert(0, new Task(5, "", false)));
        tab.run(respond);
        tab.run(() -> tasks.item(5).at(Task::title).set("t5"));
        assertThat(tab.text(rows)).isEqualTo("t5t1t4t2t3");
        assertThat(tab.user().takeErrors()).hasSize(2);
    }

    @Test
    void reorderingAThousandRowsBuildsNoneAndLeavesTheLongestRunAndTheSiblingsAttached() {
        tasks.set(Board.of(1000).tasks());
        Tab tab = app.tab();
        Div rows = rows(tab);
        AtomicInteger moved = new AtomicInteger();
        tab.run(() -> {
            rows.add(new Span(">"));
            rows.getChildren().forEach(row -> row.addDetachListener(detach -> moved.incrementAndGet()));
        });
        List<Task> rotated = new ArrayList<>(tasks.get());
        Collections.rotate(rotated, 300);

        tab.run(() -> tasks.set(rotated));

        assertThat(tab.text(rows))
                .isEqualTo(rotated.stream().map(Task::title).collect(Collectors.joining("", "", ">")));
        assertThat(built).hasValue(1000);
        assertThat(moved).hasValue(300);
    }

    @Test
    void boundTabsKeepTheirSelectionOnItsItem() {
        Tab tab = app.tab();
        Tabs tabs = tab.show(() -> {
            Tabs parent = new Tabs();
            Bind.children(
                    parent,
                    tasks,
                    task -> new com.vaadin.flow.component.tabs.Tab(task.peek().title()));
            return parent;
        });
        Supplier<String> selected = () -> tab.call(() -> tabs.getSelectedTab().getLabel());
        assertThat(selected.get()).isEqualTo("t1");

        tab.run(() -> tasks.insert(0, Task.of(4)));
        assertThat(selected.get()).isEqualTo("t1");
        tab.run(() -> tasks.removeKey(1));
        assertThat(selected.get()).isEqualTo("t2");
    }
}
