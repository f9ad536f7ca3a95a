package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Write;

/** A form over a store tells its user's edits from everyone else's. */
class OwnEditsTest extends InUi {
    private static final Rules<Sale> NONE = Rules.of(r -> {});

    private final State<Sale> store = State.of(Sale.START);
    private final ListState<Sale.Line> storedLines = Sale.linesOf(store);

    private Form<Sale> live() {
        return Form.live(UI.getCurrent(), store, NONE);
    }

    private Form<Sale> following() {
        return Form.draft(UI.getCurrent(), store, NONE);
    }

    private static List<String> changes(Form<?> form) {
        return Initial.of(form.state()).changes().get().stream()
                .map(change -> change.path().toString())
                .toList();
    }

    @Test
    void someoneWhoOnlyWatchesHasNothingToLoseOrUndo() {
        Form<Sale> watcher = live();
        Form<Sale> writer = live();
        writer.state().at(Sale::name).set("Bo");
        Sale.linesOf(writer.state()).removeKey(2);
        Sale written = store.get();

        assertThat(watcher.modified().get()).isFalse();
        assertThat(writer.modified().get()).isTrue();
        watcher.reset();

        assertThat(store.get()).isEqualTo(written);
    }

    @Test
    void aResetUndoesOnlyItsUsersEditsThatStillStand() {
        Form<Sale> mine = live();
        mine.state().at(Sale::name).set("Mine");
        mine.state().at(Sale::taxNumber).set("Mine");
        Sale.linesOf(mine.state()).add(Sale.Line.of(4));
        Sale.linesOf(mine.state()).removeKey(1);
        store.at(Sale::taxNumber).set("Theirs");
        storedLines.add(Sale.Line.of(5));
        storedLines.item(2).at(Sale.Line::quantity).set(9);

        mine.reset();

        assertThat(List.of(store.get().name(), store.get().taxNumber())).containsExactly("Ann", "Theirs");
        assertThat(storedLines.keys().get()).containsExactly(1, 2, 3, 5);
        assertThat(storedLines.item(2).get().quantity()).isEqualTo(9);
    }

    @Test
    void aChangeThatHadNotArrivedYetIsStillTheirs() {
        Div resting = new Div();
        Form<Sale> mine = Form.live(resting, store, NONE);
        store.at(Sale::taxNumber).set("Theirs");

        mine.state().at(Sale::name).set("Mine");

        assertThat(changes(mine)).containsExactly("name");
    }

    @Test
    void anEditThatTheStoreAmendedIsStillMine() {
        State<Sale> shouting = State.of(Sale.START, any -> new Extension<>() {
            @Override
            public void beforeWrite(Write<Sale> write) {
                write.amend(Path.root().at(Sale::name), write.after().name().toUpperCase(Locale.ROOT));
            }
        });
        Form<Sale> mine = Form.live(UI.getCurrent(), shouting, NONE);

        mine.state().at(Sale::name).set("Bo");

        assertThat(mine.state().get().name()).isEqualTo("BO");
        assertThat(changes(mine)).containsExactly("name");
    }

    @Test
    void aDraftFollowsWhatItsUserHasNotEdited() {
        Form<Sale> draft = following();
        draft.state().at(Sale::name).set("Mine");
        Sale.linesOf(draft.state()).add(Sale.Line.of(4));

        Sale.cityOf(store).set("Oslo");
        storedLines.removeKey(1);

        assertThat(Sale.cityOf(draft.state()).get()).isEqualTo("Oslo");
        assertThat(Sale.linesOf(draft.state()).keys().get()).containsExactly(2, 3, 4);
        assertThat(changes(draft)).containsExactlyInAnyOrder("name", "lines[id=4]");
        draft.submit();
        assertThat(store.get()).isEqualTo(draft.state().get());
    }

    @Test
    void aFollowingDraftStillAsksWhereBothChanged() {
        Form<Sale> draft = following();
        draft.state().at(Sale::name).set("Mine");
        Sale.linesOf(draft.state()).removeKey(1);
        Sale.linesOf(draft.state()).item(2).at(Sale.Line::quantity).set(7);
        store.at(Sale::name).set("Theirs");
        storedLines.item(1).at(Sale.Line::quantity).set(9);
        storedLines.removeKey(2);

        draft.submit();
        storedLines.item(3).at(Sale.Line::quantity).set(5);
        draft.submit();

        assertThat(draft.conflicts().get())
                .map(Path::toString)
                .containsExactly("name", "lines", "lines[id=2].quantity");
        assertThat(store.get().name()).isEqualTo("Theirs");
        draft.takeTheirs();
        assertThat(draft.state().get()).isEqualTo(store.get());
    }

    @Test
    void followingWaitsForRefusedInputAndForASubmit() {
        Form<Sale> draft = following();
        TextField name = bound(draft, new TextField(), draft.state().at(Sale::name));
        name.setMaxLength(3);
        name.setValue("Bartholomew");
        store.at(Sale::name).set("Cy");
        assertThat(name.getValue()).isEqualTo("Bartholomew");
        name.setValue("Ann");
        assertThat(draft.state().get().name()).isEqualTo("Cy");

        CompletableFuture<Void> done = new CompletableFuture<>();
        name.setValue("Di");
        draft.submitAsync(sale -> done);
        Sale.cityOf(store).set("Oslo");
        done.complete(null);

        assertThat(List.of(store.get().name(), Sale.cityOf(store).get())).containsExactly("Di", "Oslo");
    }

    @Test
    void aFieldThatIsBoundToTheNextRecordNoLongerWritesToTheLast() {
        TextField name = new TextField();
        UI.getCurrent().add(name);
        Registration first = live().bind(name, Sale::name);
        State<Sale> next = State.of(Sale.START);
        Form.live(name, next, NONE).bind(name, Sale::name);

        name.setValue("Bo");
        assertThat(store.get().name()).isEqualTo("Ann");
        first.remove();
        name.setValue("Cy");
        assertThat(next.get().name()).isEqualTo("Cy");
    }
}
