package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.vaadin.addons.flowstate.testing.Undeclared.raise;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.masterdetaillayout.MasterDetailLayout;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.internal.BeforeLeaveHandler;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Logs;
import org.vaadin.addons.flowstate.testing.Reader;

class SubmitTest extends InUi {
    private final Form<Sale> form = Form.of(Sale.START, Rules.of(r -> {
        r.at(Sale::name).required("Name");
        r.each(Sale::lines).at(Line::quantity).required("Quantity");
    }));
    private final State<String> name = form.state().at(Sale::name);
    private final State<Integer> quantity = Sale.linesOf(form.state()).item(2).at(Line::quantity);
    private final List<Sale> saved = new ArrayList<>();

    @Test
    void aResetGoesBackToTheLastSubmit() {
        name.set("B");
        Reader<Boolean> modified = Reader.of(Initial.of(name).modified());
        Reader<Boolean> touched = Reader.of(Touched.of(name).touched());
        form.submit(saved::add);
        MockVaadin.clientRoundtrip(true);
        assertThat(modified.take()).containsExactly(false);
        assertThat(touched.take()).containsExactly(false);
        name.set("C");
        form.reset();
        assertThat(name.get()).isEqualTo("B");
        assertThat(form.modified().get()).isFalse();
        assertThat(Touched.of(form.state()).touched().get()).isFalse();
    }

    @Test
    void aSubmitShowsAllErrorsAndRevealsAndFocusesTheFirst() {
        name.set(null);
        quantity.set(null);
        form.load(form.state().peek());
        TextField nameField = bound(form, new TextField("Name"), name);
        IntegerField quantityField = bound(form, new IntegerField("Quantity"), quantity);
        Component summary = form.summary();
        UI.getCurrent().add(summary);
        nameField.setVisible(false);
        form.section(name).onReveal(() -> nameField.setVisible(true));
        assertThat(error(nameField)).isNull();
        assertThat(summary.isVisible()).isFalse();

        form.submit(saved::add);

        assertThat(saved).isEmpty();
        assertThat(List.of(error(nameField), error(quantityField))).containsExactly("Name", "Quantity");
        assertThat(focused()).containsExactly(nameField.getElement().getNode());
        List<Button> entries = _find(summary, Button.class);
        assertThat(entries).extracting(Button::getText).containsExactly("Name: Name", "Quantity: Quantity");
        entries.getLast().click();
        assertThat(focused()).containsExactly(quantityField.getElement().getNode());
    }

    @Test
    void aSubmitOpensATabInTheDetailOfAMasterDetailLayout() {
        TabSheet tabs = new TabSheet();
        tabs.add("Other", new Div());
        tabs.add("Name", form.field(new TextField(), name));
        MasterDetailLayout layout = new MasterDetailLayout();
        layout.setDetail(tabs);
        UI.getCurrent().add(layout);
        name.set(null);

        form.submit();

        assertThat(tabs.getSelectedIndex()).isOne();
    }

    @Test
    void aListenerThatWasAddedBeforeTheBindingSubmitsTheNewValue() {
        TextField field = new TextField("Name", "Ann", change -> form.submit(saved::add));
        bound(form, field, name).setValue("Bo");

        assertThat(saved).extracting(Sale::name).containsExactly("Bo");
    }

    private static List<Object> focused() {
        var internals = UI.getCurrent().getInternals();
        internals.getStateTree().runExecutionsBeforeClientResponse();
        return internals.dumpPendingJavaScriptInvocations().stream()
                .filter(call -> call.getInvocation().getExpression().contains("focus("))
                .<Object>map(call -> call.getOwner())
                .toList();
    }

    @Test
    void aHandlerThatThrowsLeavesTheEditsAndShowsTheFailure() {
        Component summary = form.summary();
        UI.getCurrent().add(summary);
        name.set("B");
        try (Logs logs = new Logs()) {
            form.submit(sale -> {
                throw new IllegalStateException("Disk full");
            });
            assertThat(logs.lines()).singleElement().asString().contains("Disk full");
        }
        assertThat(form.failure().get()).hasMessage("Disk full");
        assertThat(summary.getElement().getTextRecursively())
                .contains("Saving failed")
                .doesNotContain("Disk");
        assertThat(List.of(form.modified().get(), form.submitting().get())).containsExactly(true, false);
        form.submit(saved::add);
        assertThat(saved).extracting(Sale::name).containsExactly("B");
        assertThat(form.failure().get()).isNull();
    }

    @Test
    void aCheckedExceptionFromAHandlerIsAFailureLikeAnyOther() {
        name.set("B");
        form.submit(sale -> raise(new IOException("Disk full")));

        assertThat(form.failure().get()).hasMessage("Disk full");
        assertThat(form.submitting().get()).isFalse();
    }

    @Test
    void aLeaveGuardThatIsRemovedWhileItsOwnerAttachesStaysEnded() {
        Div owner = new Div();
        List<Registration> guard = new ArrayList<>();
        owner.getElement().addAttachListener(event -> guard.getFirst().remove());
        guard.add(form.confirmLeaving(owner));

        UI.getCurrent().add(owner);

        assertThat(UI.getCurrent().getNavigationListeners(BeforeLeaveHandler.class))
                .isEmpty();
    }

    @Test
    void aFieldThatIsUnboundWhileItAttachesNoLongerStandsForItsError() {
        TextField former = new TextField("Former");
        List<Registration> binding = new ArrayList<>();
        former.getElement().addAttachListener(event -> binding.getFirst().remove());
        name.set(null);
        binding.add(form.bind(former, name));
        UI.getCurrent().add(former);
        bound(form, new TextField("Present"), name);

        assertThat(summaryAfterSubmit()).contains("Present").doesNotContain("Former");
    }

    @Test
    void whatIsBoundWhileItDetachesNeitherGuardsNorStandsForAnError() {
        TextField former = new TextField("Former");
        name.set(null);
        former.addDetachListener(event -> {
            form.bind(former, name);
            form.confirmLeaving(former);
        });
        UI.getCurrent().add(former);
        former.removeFromParent();
        bound(form, new TextField("Present"), name);

        assertThat(summaryAfterSubmit()).contains("Present").doesNotContain("Former");
        assertThat(UI.getCurrent().getNavigationListeners(BeforeLeaveHandler.class))
                .isEmpty();
    }

    private String summaryAfterSubmit() {
        Component summary = form.summary();
        UI.getCurrent().add(summary);
        form.submit(saved::add);
        MockVaadin.clientRoundtrip(true);
        return summary.getElement().getTextRecursively();
    }

    @Test
    void aDoubleClickSavesOnce() {
        form.submit(saved::add);
        form.submit(saved::add);
        assertThat(saved).hasSize(1);
        name.set("B");
        form.submit(saved::add);
        assertThat(saved).hasSize(2);
    }

    @Test
    void anAsyncSubmitRunsOnceAndKeepsWhatWasTypedMeanwhile() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        List<Sale> started = new ArrayList<>();
        form.onSubmitted(saved::add);
        name.set("B");
        for (int click = 0; click < 2; click++) {
            form.submitAsync(sale -> {
                started.add(sale);
                return done;
            });
        }
        assertThat(form.submitting().get()).isTrue();
        name.set("C");
        done.complete(null);
        assertThat(saved).isEqualTo(started).extracting(Sale::name).containsExactly("B");
        assertThat(List.of(form.modified().get(), form.submitting().get())).containsExactly(true, false);
        assertThat(name.get()).isEqualTo("C");
    }

    @Test
    void aStageThatHasFailedAlreadyIsAFailure() {
        form.submitAsync(sale ->
                CompletableFuture.failedFuture(new IOException("Offline")).thenApply(any -> any));
        assertThat(form.failure().get()).isInstanceOf(IOException.class);
        assertThat(form.submitting().get()).isFalse();
    }

    @Test
    void aLateAnswerDoesNotBecomeTheBaselineOfAnotherRecord() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        name.set("B");
        form.submitAsync(sale -> done);
        form.load(Sale.START);
        done.complete(null);
        assertThat(Initial.of(name).value().get()).isEqualTo("Ann");
        assertThat(form.submitting().get()).isFalse();
    }

    @Test
    void aRejectionByTheServerFailsTheSubmit() {
        TextField field = bound(form, new TextField(), name);
        _setValue(field, "B");
        form.submit(sale -> Validation.of(name).reject("Taken"));
        assertThat(error(field)).isEqualTo("Taken");
        assertThat(form.modified().get()).isTrue();
        _setValue(field, "C");
        assertThat(error(field)).isNull();
    }

    @Test
    void aSectionIsNotWokenByEditsElsewhere() {
        Section lines = form.section(form.state().at(Sale::lines));
        Reader<Boolean> valid = Reader.of(lines.valid());
        Reader<List<Problem>> badge = Reader.of(lines.shownErrors());
        name.set(null);
        form.state().list(Sale::notes).add("c");
        MockVaadin.clientRoundtrip(true);
        assertThat(valid.take()).isEmpty();
        assertThat(badge.take()).isEmpty();
        assertThat(lines.validate()).isTrue();
        quantity.set(null);
        MockVaadin.clientRoundtrip(true);
        assertThat(valid.take()).containsExactly(false);
        assertThat(badge.take().getLast()).extracting(Problem::message).containsExactly("Quantity");
        assertThat(lines.validate()).isFalse();
    }

    @Test
    void theSameValuesCanBeSubmittedAgainOnceNoDoubleClickExplainsIt() {
        form.submit(saved::add);
        await().pollInSameThread().until(() -> {
            form.submit(saved::add);
            return saved.size() == 2;
        });
        assertThat(saved).containsExactly(Sale.START, Sale.START);
    }

    @Test
    void aDoubleClickDoesNotSaveTheRecordThatWasLoadedNext() {
        form.onSubmitted(sale -> form.load(Sale.START));
        name.set("B");
        form.submit(saved::add);
        form.submit(saved::add);
        assertThat(saved).extracting(Sale::name).containsExactly("B");
        form.load(Sale.START);
        form.submit(saved::add);
        assertThat(saved).extracting(Sale::name).containsExactly("B", "Ann");
    }

    @Test
    void aHandlerThatLoadsWhatItStoredHasSucceeded() {
        form.onSubmitted(saved::add);
        name.set("B");
        for (int click = 0; click < 2; click++) {
            form.submit(sale -> form.load(Sale.START));
        }
        assertThat(saved).extracting(Sale::name).containsExactly("B");
        assertThat(Initial.of(name).value().get()).isEqualTo("Ann");
    }

    @Test
    void aSaveThatFailsAfterTheFormHasMovedOnIsStillLogged() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        form.submitAsync(sale -> done);
        form.load(Sale.START);
        try (Logs logs = new Logs()) {
            done.completeExceptionally(new IOException("Offline"));
            assertThat(logs.lines()).singleElement().asString().contains("Offline");
        }
        assertThat(form.failure().get()).isNull();
    }
}
