package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.github.mvysny.kaributesting.v10.Routes;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.router.PreserveOnRefresh;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.state.State;

class SubmitAnswersTest extends InUi {
    private static final Sale OTHER = new Sale("Bo", false, null, null, null, List.of(), List.of(), Map.of(), null);

    private final List<String> saved = new ArrayList<>();
    private final CompletableFuture<Void> answer = new CompletableFuture<>();
    private Form<Sale> form;
    private State<String> name;

    @BeforeEach
    void openForm() {
        form = Form.of(Sale.START, Rules.of(r -> r.at(Sale::name).required("Name")));
        name = form.state().at(Sale::name);
        form.onSubmitted(sale -> saved.add(sale.name()));
    }

    private static List<String> notices() {
        MockVaadin.clientRoundtrip(true);
        return _find(Notification.class).stream()
                .map(each -> each.getElement().getProperty("text"))
                .toList();
    }

    @Test
    void theStatusTellsHowTheLastSubmitWent() {
        List<SubmitStatus> seen = new ArrayList<>(List.of(form.status().get()));
        Consumer<Runnable> step = action -> {
            action.run();
            seen.add(form.status().get());
        };

        name.set(null);
        step.accept(form::submit);
        name.set("B");
        step.accept(() -> form.submit(sale -> Validation.of(name).reject("Taken")));
        step.accept(() -> form.submit(sale -> Integer.parseInt(sale.name())));
        step.accept(() -> form.submitAsync(sale -> answer));
        step.accept(() -> answer.complete(null));
        step.accept(form::reset);

        assertThat(seen)
                .map(Enum::name)
                .containsExactly("UNTRIED", "REFUSED", "REFUSED", "FAILED", "PENDING", "DONE", "UNTRIED");
    }

    @Test
    void aNewSubmitWithdrawsTheServersErrors() {
        form.submit(sale -> Validation.of(name).reject("Wrong name or password"));
        form.state().at(Sale::taxNumber).set("secret");
        assertThat(Sale.problems(form.state())).containsExactly("name: Wrong name or password");

        form.submit();

        assertThat(saved).containsExactly("Ann");
    }

    @Test
    void withdrawingLeavesTheRulesAndOtherPartsAlone() {
        name.set(null);
        Validation.of(name).reject("No");
        Validation.of(Sale.cityOf(form.state())).reject("Far");
        Validation.of(form.state().at(Sale::taxNumber)).reject("Odd");

        Validation.of(name).withdraw();
        Validation.of(form.state().at(Sale::address)).withdraw();

        assertThat(Sale.problems(form.state())).containsExactly("name: Name", "taxNumber: Odd");
    }

    @Test
    void aLateRejectionIsToldAndLeavesTheNextRecordAlone() {
        form.submitAsync(sale -> answer);
        form.load(OTHER);

        Validation.of(name).reject("Ann is taken");
        answer.complete(null);

        assertThat(form.valid().get()).isTrue();
        assertThat(form.status().get()).isEqualTo(SubmitStatus.UNTRIED);
        assertThat(notices()).containsExactly("Your earlier changes could not be saved. Ann is taken");
        assertThat(saved).isEmpty();
        Validation.of(name).reject("Bo is taken");
        assertThat(form.valid().get()).isFalse();
    }

    @Test
    void aRejectionThatCameBeforeTheLoadIsNoSuccess() {
        form.submitAsync(sale -> answer);
        Validation.of(name).reject("Ann is taken");
        form.load(OTHER);
        answer.complete(null);

        assertThat(notices()).hasSize(1);
        assertThat(saved).isEmpty();
    }

    @Test
    void twoSubmitsUnderWayEachGetTheirOwnAnswer() {
        CompletableFuture<Void> second = new CompletableFuture<>();
        form.submitAsync(sale -> answer);
        form.load(OTHER);
        form.submitAsync(sale -> second);

        Validation.of(name).reject("Bo is taken");
        second.complete(null);
        assertThat(Sale.problems(form.state())).containsExactly("name: Bo is taken");
        answer.complete(null);

        assertThat(saved).containsExactly("Ann");
        assertThat(form.status().get()).isEqualTo(SubmitStatus.REFUSED);
    }

    @Test
    void aLateSuccessWaitsWhileAListenerCouldLoseNewEdits() {
        form.onSubmitted(form::load);
        form.submitAsync(sale -> answer);
        form.load(OTHER);
        name.set("Bob");

        answer.complete(null);
        assertThat(name.get()).isEqualTo("Bob");
        form.submit();

        assertThat(saved).containsExactly("Ann", "Bob");
        assertThat(name.get()).isEqualTo("Bob");
    }

    @Route("kept")
    @PreserveOnRefresh
    public static class Kept extends Div {}

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAnswerReachesAViewThatWasPreservedThroughAReload(boolean success) {
        MockVaadin.tearDown();
        Routes routes = new Routes();
        routes.getRoutes().add(Kept.class);
        MockVaadin.setup(routes);
        UI.getCurrent().navigate(Kept.class);
        MockVaadin.clientRoundtrip(true);
        List<UI> told = new ArrayList<>();
        form.onSubmitted(sale -> told.add(UI.getCurrent()));
        form.submitAsync(sale -> answer);

        UI.getCurrent().getPage().reload();
        MockVaadin.clientRoundtrip(true);
        if (!success) {
            Validation.of(name).reject("Taken");
        }
        answer.complete(null);
        MockVaadin.clientRoundtrip(true);

        assertThat(form.status().get()).isEqualTo(success ? SubmitStatus.DONE : SubmitStatus.REFUSED);
        assertThat(told).isEqualTo(success ? List.of(UI.getCurrent()) : List.of());
    }
}
