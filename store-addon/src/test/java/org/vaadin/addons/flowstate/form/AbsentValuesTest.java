package org.vaadin.addons.flowstate.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class AbsentValuesTest {
    record Account(String password, String again, List<String> codes) {}

    private static List<String> problems(Account account, Consumer<Checks<Account>> rules) {
        return Sale.problems(Form.of(account, Rules.of(rules)).state());
    }

    @Test
    void aComparisonCanSeeEitherValueAbsent() {
        Consumer<Checks<Account>> plain =
                r -> r.at(Account::again).check(r.at(Account::password), Objects::equals, "Differs");
        Consumer<Checks<Account>> strict =
                r -> r.at(Account::again).evenIfAbsent().check(r.at(Account::password), Objects::equals, "Differs");

        assertThat(problems(new Account("secret", null, null), plain)).isEmpty();
        assertThat(problems(new Account("secret", null, null), strict)).containsExactly("again: Differs");
        assertThat(problems(new Account("", "secret", null), strict)).containsExactly("again: Differs");
        assertThat(problems(new Account(null, null, null), strict)).isEmpty();
    }

    @Test
    void aCheckCanSeeAnEmptyList() {
        Account empty = new Account(null, null, List.of());

        assertThat(problems(empty, r -> r.at(Account::codes).check(codes -> codes.size() >= 3, "Three")))
                .isEmpty();
        assertThat(problems(empty, r -> r.at(Account::codes).evenIfAbsent().check(codes -> codes.size() >= 3, "Three")))
                .containsExactly("codes: Three");
    }

    @Test
    void thePartsBelowStillSkipWhatIsAbsent() {
        assertThat(problems(
                        new Account(null, null, null),
                        r -> r.evenIfAbsent().at(Account::password).check(text -> text.length() > 3, "Short")))
                .isEmpty();
    }
}
