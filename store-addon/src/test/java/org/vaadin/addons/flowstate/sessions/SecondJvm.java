package org.vaadin.addons.flowstate.sessions;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.data.provider.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Touched;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.sessions.Everything.Person;
import org.vaadin.addons.flowstate.sessions.Everything.Shared;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

/** Restores the session that {@link SessionTest} saved, in a JVM that has run none of its code, and works with it. */
final class SecondJvm {
    static final String DONE = "The restored session works.";

    private final Tab tab;
    private final Everything view;
    private final Stores stores;

    private SecondJvm(App app, byte[] bytes) {
        stores = app.stores();
        tab = app.restore(bytes).tabs().getFirst();
        view = tab.call(() -> _get(tab.ui(), Everything.class));
    }

    public static void main(String[] arguments) throws IOException {
        try (App app = new App(Everything.class).start()) {
            SecondJvm restored = new SecondJvm(app, Files.readAllBytes(Path.of(arguments[0])));
            restored.keepsItsOwnState();
            restored.startsItsHooksAgain();
            restored.followsTheApplicationOnce();
            restored.goesOnWithItsPluginsAndSelections();
            restored.goesOnWithItsForms();
            restored.canMoveOnAgain(app);
        }
        System.out.println(DONE);
    }

    private void canMoveOnAgain(App app) {
        Tab again = app.restore(tab.user().save()).tabs().getFirst();
        assertThat(again.call(() -> _get(again.ui(), Everything.class).text("counter")))
                .isEqualTo("202");
    }

    private String text(String part) {
        return tab.call(() -> view.text(part));
    }

    private void shows(String part, String text) {
        await().untilAsserted(() -> assertThat(text(part)).as(part).isEqualTo(text));
    }

    private void keepsItsOwnState() {
        Map.of("ui", "2", "tab", "7", "session", "mine", "member", "6", "times", "21", "provided", "42")
                .forEach(this::shows);
        tab.run(() -> {
            Everything.IN_UI.use().set(3);
            view.stores.use(Everything.IN_TAB).set(8);
            Everything.IN_SESSION.use().set(" stripped ");
            Everything.MEMBERS.use(5).update(n -> n + 1);
            Everything.IN_TAB.use(view.parts.get("provided")).set(50);
        });
        Map.of("ui", "3", "tab", "8", "session", "stripped", "member", "7", "times", "24", "provided", "52")
                .forEach(this::shows);
        assertThat(tab.call(view::getTitle)).contains("3");
        assertThat(view.heard).containsOnlyOnce("session stripped");
    }

    private void startsItsHooksAgain() {
        shows("jvm", "pid " + ProcessHandle.current().pid());
        shows("loader", "cached 1");
        int ticks = Integer.parseInt(text("ticks"));
        await().until(() -> Integer.parseInt(text("ticks")) > ticks + 2);
        shows("counter", "1");
        tab.run(() -> ((Button) view.parts.get("plus")).click());
        shows("counter", "2");
        assertThat(Everything.EFFECTS).hasValue(1);
    }

    private void followsTheApplicationOnce() {
        Map.of("keyed", "", "positional", "", "when", "no secret", "room", "0").forEach(this::shows);
        tab.run(view.heard::clear);

        stores.use(Everything.SHARED).set(new Shared("live", List.of(Task.of(8), new Task(9, "t9", true))));
        stores.use(Everything.ROOMS.member("hall")).set("abc");

        Map.of("keyed", "89", "positional", "89", "when", "", "room", "3", "counter", "202", "sum", "7")
                .forEach(this::shows);
        assertThat(view.heard).containsExactly("owned 4", "changes");
        assertThat(tab.call(() -> view.open.getListDataView().getItems().toList()))
                .containsExactly(Task.of(8));
        tab.run(() -> view.signal.set(10));
        shows("sum", "17");
    }

    private void goesOnWithItsPluginsAndSelections() {
        tab.run(() -> {
            History.of(view.inUi).undo();
            History.of(view.inUi).undo();
            view.dispatcher.dispatch(1);
        });
        shows("ui", "1");
        shows("sum", "18");

        assertThat(tab.call(view.grid::getSelectedItems)).containsExactly(Task.of(2));
        assertThat(tab.call(view.multi::getSelectedItems)).containsExactlyInAnyOrder(Task.of(1), Task.of(3));
        tab.run(() -> view.grid.select(Task.of(3)));
        assertThat(view.selected.get()).isEqualTo(3);
        ListState.of(stores.use(Everything.ROWS), Task::id).removeKey(1);
        await().untilAsserted(
                        () -> assertThat(tab.call(view.multi::getSelectedItems)).containsExactly(Task.of(3)));
        assertThat(tab.call(() -> view.virtual.getDataProvider().size(new Query<>())))
                .isEqualTo(2);
    }

    private void goesOnWithItsForms() {
        State<String> email = view.form.state().at(Person::email);
        tab.run(() -> {
            assertThat(email.get()).isEqualTo("wrong");
            assertThat(Initial.of(email).value().get()).isEqualTo("ann@example.com");
            assertThat(Touched.of(email).touched().get()).isTrue();
            assertThat(Touched.of(view.form.state().at(Person::name)).touched().get())
                    .isFalse();
            assertThat(Validation.of(email).valid().get()).isFalse();
            assertThat(view.email.isInvalid()).isTrue();
            assertThat(view.email.getErrorMessage()).isEqualTo("Not an email");
            _setValue(view.email, "right@example.com");
        });
        tab.run(() -> {
            assertThat(view.email.isInvalid()).isFalse();
            view.form.submit(person -> {});
        });
        await().until(() -> tab.call(() -> view.heard.contains("submitted right@example.com")));

        State<Person> person = stores.use(Everything.PERSON);
        person.at(Person::name).set("Renamed");
        await().until(() -> tab.call(view.liveName::getValue).equals("Renamed"));
        tab.run(view.draft::submit);
        await().untilAsserted(() -> assertThat(person.get()).isEqualTo(new Person("Renamed", "draft@example.com")));
    }
}
