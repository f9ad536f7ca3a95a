package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Write;

class DraftTest {
    private static final Rules<Object> NONE = Rules.of(r -> {});

    private final State<Sale> shared = State.of(Sale.START);
    private final ListState<Line> sharedLines = Sale.linesOf(shared);
    private final Form<Sale> form = Form.draft(shared, NONE);
    private final State<String> name = form.state().at(Sale::name);

    @Test
    void editsToDifferentPathsAreBothKept() {
        name.set("Bo");
        form.state().list(Sale::lines).at(0).at(Line::quantity).set(5);
        assertThat(shared.peek()).isEqualTo(Sale.START);
        Sale.cityOf(shared).set("Oulu");
        sharedLines.move(0, 2);
        sharedLines.removeKey(2);
        form.submit();
        assertThat(form.conflicts().get()).isEmpty();
        assertThat(sharedLines.get())
                .extracting(line -> line.id() + "x" + line.quantity())
                .containsExactly("3x1", "1x5");
        assertThat(List.of(shared.peek().name(), shared.peek().address().city()))
                .containsExactly("Bo", "Oulu");
        assertThat(form.state().peek()).isEqualTo(shared.peek());
    }

    @Test
    void aConflictWritesNothingUntilItIsSettled() {
        name.set("Mine");
        Sale.cityOf(form.state()).set("Oulu");
        shared.at(Sale::name).set("Theirs");
        Sale before = shared.peek();
        form.submit(sale -> assertThat(sale).isNull());
        form.submit();
        assertThat(shared.peek()).isSameAs(before);
        assertThat(form.conflicts().get()).containsExactly(name.path());
        assertThat(List.of(name.get(), Initial.of(name).value().get())).containsExactly("Mine", "Theirs");
        form.keepMine();
        form.submit();
        assertThat(List.of(shared.peek().name(), shared.peek().address().city()))
                .containsExactly("Mine", "Oulu");
    }

    @Test
    void aResetTakesTheirValue() {
        name.set("Mine");
        shared.at(Sale::name).set("Theirs");
        form.submit();
        form.reset();
        assertThat(name.get()).isEqualTo("Theirs");
        assertThat(form.valid().get()).isTrue();
    }

    @Test
    void theSameEditOnBothSidesIsNoConflict() {
        name.set("Bo");
        shared.at(Sale::name).set("Bo");
        form.submit();
        assertThat(List.of(form.valid().get(), form.modified().get())).containsExactly(true, false);
    }

    @Test
    void aChangeMadeWhileTheHandlerRunsIsAConflictToo() {
        name.set("Mine");
        form.submit(sale -> shared.at(Sale::name).set("Theirs"));
        assertThat(form.conflicts().get()).containsExactly(name.path());
        assertThat(shared.peek().name()).isEqualTo("Theirs");
    }

    @Test
    void anEditToARowThatWasRemovedIsAConflictAndIsNotLost() {
        Sale.linesOf(form.state()).item(2).at(Line::quantity).set(5);
        sharedLines.removeKey(2);
        form.submit();
        assertThat(form.conflicts().get()).hasToString("[lines[id=2].quantity]");
        form.keepMine();
        form.submit();
        assertThat(sharedLines.get()).extracting(Line::quantity).containsExactly(1, 5, 1);
    }

    @Test
    void aShiftInAListWithoutKeysNeverEditsANeighbour() {
        form.state().list(Sale::notes).at(0).set("mine");
        shared.list(Sale::notes).insert(0, "theirs");
        form.submit();
        assertThat(form.conflicts().get()).isNotEmpty();
        assertThat(shared.peek().notes()).containsExactly("theirs", "a", "b");
    }

    @Test
    void aDraftOfAnItemThatIsGoneSaysSo() {
        Form<Line> line = Form.draft(sharedLines.item(2), NONE);
        line.state().at(Line::quantity).set(5);
        sharedLines.removeKey(2);
        line.submit();
        assertThat(Sale.problems(line.state())).containsExactly("(root): Someone else has removed this meanwhile");
        sharedLines.add(Line.of(2));
        line.submit();
        assertThat(sharedLines.item(2).get().quantity()).isEqualTo(5);
    }

    record Range(int from, int to) {
        Range {
            if (to < from) {
                throw new IllegalArgumentException("Backwards");
            }
        }
    }

    @Test
    void aConstructorSeesAllOfADraftAtOnce() {
        State<Range> range = State.of(new Range(1, 2));
        Form<Range> draft = Form.draft(range, NONE);
        draft.state().set(new Range(8, 9));
        draft.submit();
        assertThat(range.get()).isEqualTo(new Range(8, 9));
    }

    @Test
    void aRefusalByTheStoreLandsOnItsPart() {
        State<Sale> guarded = State.of(Sale.START, store -> new Extension<>() {
            @Override
            public void beforeWrite(Write<Sale> write) {
                write.refuse(write.changes().getFirst().path(), "Sold out");
            }
        });
        Form<Line> line = Form.draft(Sale.linesOf(guarded).item(2), NONE);
        line.state().at(Line::quantity).set(5);
        line.submit();
        assertThat(Sale.problems(line.state())).containsExactly("quantity: Sold out");
        assertThat(line.modified().get()).isTrue();
    }

    @Test
    void aFormsWritesAreTheApplicationsOwnToTheOtherStore() {
        List<String> origins = new ArrayList<>();
        State<Sale> watched = State.of(Sale.START, Initial.plugin(), store -> new Extension<>() {
            @Override
            public void beforeWrite(Write<Sale> write) {
                origins.add(write.origin());
            }
        });
        Form<Sale> live = Form.live(new Div(), watched, NONE);
        live.state().at(Sale::name).set("Bo");
        live.reset();
        Form<Sale> draft = Form.draft(watched, NONE);
        draft.state().at(Sale::name).set("Cy");
        draft.submit();
        Initial.of(watched).reset();
        assertThat(origins).hasSize(4).containsOnly(Commit.LOCAL);
    }

    @Test
    void aHandlerCannotDiscardEditsThatHaveYetToBeWritten() {
        name.set("Bo");
        form.submit(sale -> form.reset());
        assertThat(form.failure().get()).hasMessageContaining("onSubmitted");
        assertThat(name.get()).isEqualTo("Bo");
    }
}
