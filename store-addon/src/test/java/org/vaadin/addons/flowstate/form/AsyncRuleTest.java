package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.vaadin.addons.flowstate.testing.Undeclared.raise;

import com.vaadin.flow.component.UI;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.form.Sale.Line;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

class AsyncRuleTest {
    @RegisterExtension
    final App app = new App();

    private final List<Object> asked = new CopyOnWriteArrayList<>();
    private final Map<Object, CompletableFuture<Boolean>> answers = new ConcurrentHashMap<>();
    private final Map<Object, Thread> threads = new ConcurrentHashMap<>();

    private CompletableFuture<Boolean> answer(Object value) {
        return answers.computeIfAbsent(value, any -> new CompletableFuture<>());
    }

    private boolean ask(Object value) {
        threads.put(value, Thread.currentThread());
        asked.add(value);
        return answer(value).join();
    }

    private Form<Sale> form(Duration debounce) {
        return Form.of(
                Sale.START,
                Rules.of(r -> r.at(Sale::taxNumber)
                        .check(tax -> !tax.contains("!"), "No shouting")
                        .checkAsync(debounce, this::ask, "Taken")));
    }

    @Test
    void aLateAnswerIsDroppedAndTheSubmitWaitsWithoutTheLock() throws InterruptedException {
        Tab tab = app.tab();
        Form<Sale> form = tab.call(() -> form(Duration.ZERO));
        State<String> tax = form.state().at(Sale::taxNumber);
        List<UI> savedIn = new CopyOnWriteArrayList<>();
        tab.run(() -> tax.set("a"));
        await().until(() -> asked.contains("a"));
        tab.run(() -> tax.set("ab"));
        await().until(() -> asked.contains("ab"));

        tab.run(() -> form.submit(sale -> savedIn.add(UI.getCurrent())));
        tab.run(() -> form.state().at(Sale::name).set("Bo"));
        assertThat(form.submitting().get()).isTrue();
        assertThat(savedIn).isEmpty();

        answer("ab").complete(true);
        await().until(() -> tab.call(() -> !form.submitting().get()));
        answer("a").complete(false);
        threads.get("a").join();
        assertThat(savedIn).containsExactly(tab.ui());
        assertThat(form.valid().get()).isTrue();
        assertThat(asked).containsExactly("a", "ab");
    }

    @Test
    void aNegativeAnswerStopsTheWaitingSubmit() {
        Tab tab = app.tab();
        Form<Sale> form = tab.call(() -> form(Duration.ZERO));
        List<Sale> saved = new CopyOnWriteArrayList<>();
        tab.run(() -> {
            form.state().at(Sale::taxNumber).set("a");
            form.submit(saved::add);
        });
        answer("a").complete(false);
        await().until(() -> tab.call(() -> !form.submitting().get()));
        assertThat(Sale.problems(form.state())).containsExactly("taxNumber: Taken");
        assertThat(saved).isEmpty();
    }

    @Test
    void onlyAValueThatRestsAndPassesTheQuickChecksIsAskedAbout() {
        State<String> tax = form(Duration.ofMillis(300)).state().at(Sale::taxNumber);
        Live<Boolean> pending = Validation.of(tax).pending();
        tax.set("a!");
        assertThat(pending.get()).isFalse();
        tax.batch(() -> List.of("a", "ab", "abc").forEach(tax::set));
        assertThat(pending.get()).isTrue();
        answer("abc").complete(true);
        await().until(() -> !pending.get());
        assertThat(asked).containsExactly("abc");
    }

    @Test
    void theDebounceHoldsTheQuestionBack() {
        State<String> tax = form(Duration.ofHours(1)).state().at(Sale::taxNumber);
        tax.set("a");
        await().during(Duration.ofMillis(100)).until(asked::isEmpty);
        assertThat(Validation.of(tax).pending().get()).isTrue();
    }

    @Test
    void anAnswerFindsItsRowWhereverThatHasMoved() {
        answer(1).complete(true);
        State<Sale> sale = State.of(
                Sale.START,
                Validation.plugin(Rules.<Sale>of(
                        r -> r.each(Sale::lines).at(Line::quantity).checkAsync(Duration.ZERO, this::ask, "Sold out"))));
        ListState<Line> lines = Sale.linesOf(sale);
        lines.item(1).at(Line::quantity).set(5);
        await().until(() -> asked.contains(5));
        lines.move(0, 2);
        answer(5).complete(false);
        await().until(() -> !Validation.of(sale).pending().get());
        assertThat(Sale.problems(sale)).containsExactly("lines[id=1].quantity: Sold out");
    }

    @Test
    void aCheckThatThrowsBlocksUntilTheNextSubmitTriesAgain() {
        Form<Sale> form = form(Duration.ZERO);
        answer("a").completeExceptionally(new IOException("Offline"));
        form.state().at(Sale::taxNumber).set("a");
        await().until(() -> !form.valid().get());
        assertThat(Sale.problems(form.state())).containsExactly("taxNumber: This could not be checked. Try again.");
        answers.put("a", CompletableFuture.completedFuture(true));
        app.tab().run(form::submit);
        await().until(() -> !form.modified().get());
    }

    @Test
    void whateverACheckThrowsItDoesNotStayPending() {
        for (Throwable failure : List.of(new IOException("Offline"), new StackOverflowError())) {
            Form<Sale> form = Form.of(
                    Sale.START,
                    Rules.of(r -> r.at(Sale::taxNumber)
                            .checkAsync(
                                    Duration.ZERO,
                                    tax -> {
                                        if (tax.equals("a")) {
                                            raise(failure);
                                        }
                                        return true;
                                    },
                                    "Taken")));

            form.state().at(Sale::taxNumber).set("a");

            await().untilAsserted(() -> assertThat(Sale.problems(form.state()))
                    .containsExactly("taxNumber: This could not be checked. Try again."));
        }
    }
}
