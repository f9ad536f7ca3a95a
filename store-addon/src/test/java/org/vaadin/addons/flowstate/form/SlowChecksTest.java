package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

class SlowChecksTest extends InUi {
    private static final Duration NEVER = Duration.ofHours(1);

    private final List<Object> asked = new CopyOnWriteArrayList<>();
    private final Semaphore answers = new Semaphore(0);

    record Row(int id, Integer amount) {}

    record Sheet(List<Row> rows) {}

    private static Sheet sheet(int size, int first) {
        return new Sheet(
                IntStream.range(0, size).mapToObj(id -> new Row(id, first + id)).toList());
    }

    private boolean slowly(Object value) {
        asked.add(value);
        answers.acquireUninterruptibly();
        return true;
    }

    private static void awaitAnswers(Form<?> form) {
        await().pollInSameThread().until(() -> {
            MockVaadin.clientRoundtrip(true);
            return !Validation.of(form.state()).pending().get()
                    && !form.submitting().get();
        });
    }

    @AfterEach
    void letGo() {
        answers.release(1_000_000);
        SecurityContextHolder.clearContext();
    }

    @Test
    void aFewRunAtATimeAndThoseThatWereOvertakenNever() {
        Form<Sheet> form = Form.of(
                sheet(10_000, 0),
                Rules.of(r -> r.each(Sheet::rows).at(Row::amount).checkAsync(Duration.ZERO, this::slowly, "No")));
        await().until(() -> answers.getQueueLength() == 4);

        form.load(sheet(3, -10));
        answers.release(1_000_000);
        awaitAnswers(form);

        assertThat(asked).hasSize(7).contains(-10, -9, -8);
    }

    @Test
    void aSubmitWaitsOutNoDebounce() {
        answers.release(3);
        Form<Sheet> form = Form.of(
                sheet(3, 0), Rules.of(r -> r.each(Sheet::rows).at(Row::amount).checkAsync(NEVER, this::slowly, "No")));

        form.submit();
        awaitAnswers(form);

        assertThat(form.status().get()).isEqualTo(SubmitStatus.DONE);
        assertThat(asked).containsExactlyInAnyOrder(0, 1, 2);
    }

    @Test
    void aStepNeverGoesOnPastAnAnswerThatArrivesWhileItIsChecked() {
        Form<Row> form =
                Form.of(new Row(1, 0), Rules.of(r -> r.at(Row::amount).checkAsync(NEVER, amount -> false, "No")));
        Section step = form.section(form.state());

        for (int amount = 1; amount <= 300; amount++) {
            form.state().at(Row::amount).set(amount);
            do {
                assertThat(step.validate()).as("valid with %d", amount).isFalse();
            } while (step.pending().peek());
        }
    }

    @Test
    void aSubmitNeverTakesAValueThatAnotherThreadHasJustMadeInvalid() {
        Form<Row> form =
                Form.of(new Row(1, 0), Rules.of(r -> r.at(Row::amount).check(amount -> amount % 2 == 0, "Odd")));
        State<Integer> amount = form.state().at(Row::amount);
        List<Integer> saved = new ArrayList<>();
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<?> writer = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                amount.update(old -> old + 1);
                LockSupport.parkNanos(1000);
            }
        });

        while (saved.size() < 500) {
            form.submit(row -> saved.add(row.amount()));
        }
        done.set(true);
        writer.join();

        assertThat(saved).allMatch(each -> each % 2 == 0);
    }

    @Test
    void aCheckRunsAsTheUser() {
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("ann", ""));
        Form<Row> form = Form.of(
                new Row(1, 1),
                Rules.of(r -> r.at(Row::amount)
                        .checkAsync(
                                Duration.ZERO,
                                any -> asked.add(SecurityContextHolder.getContext()
                                        .getAuthentication()
                                        .getName()),
                                "No")));

        awaitAnswers(form);

        assertThat(asked).containsExactly("ann");
    }

    @Test
    void aCheckCanBeLimitedToModifiedValues() {
        Form<Sheet> form = Form.of(
                sheet(100, 0),
                Rules.of(r -> r.each(Sheet::rows)
                        .whenModified()
                        .at(Row::amount)
                        .checkAsync(Duration.ZERO, amount -> !asked.add(amount), "No")));
        ListState<Row> rows = form.state().list(Sheet::rows, Row::id);
        rows.move(0, 50);
        rows.item(7).at(Row::amount).set(-7);
        rows.add(new Row(100, -100));
        awaitAnswers(form);
        assertThat(asked).containsExactlyInAnyOrder(-7, -100);

        rows.item(7).at(Row::amount).set(7);
        assertThat(Sale.problems(form.state())).containsExactly("rows[id=100].amount: No");
        form.load(sheet(100, 5));

        assertThat(Validation.of(form.state()).pending().get()).isFalse();
    }

    @Test
    void aCheckCanReadASecondValue() {
        Form<Sale> form = Form.of(
                Sale.START,
                Rules.of(r -> r.at(Sale::address)
                        .include(Rules.of(a -> a.at(Sale.Address::zip)
                                .whenModified()
                                .checkAsync(
                                        Duration.ZERO,
                                        a.at(Sale.Address::city),
                                        (zip, city) -> !asked.add(zip + city),
                                        "Not there")))));
        TextField zip =
                bound(form, new TextField(), form.state().at(Sale::address).at(Sale.Address::zip));

        Sale.cityOf(form.state()).set("Oslo");
        awaitAnswers(form);

        assertThat(asked).containsExactly("20100Oslo");
        assertThat(error(zip)).isEqualTo("Not there");
    }
}
