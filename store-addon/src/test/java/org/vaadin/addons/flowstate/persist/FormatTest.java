package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.persist.internal.json.Json;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Bytes;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.node.ObjectNode;

public class FormatTest {
    public static void assertFails(Reason reason, String message, ThrowingCallable call) {
        assertThatThrownBy(call)
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        FormatException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }

    private static String document(String state) {
        return "{\"format\":1,\"schema\":1,\"state\":" + state + "}";
    }

    private static <T> Codec<T> codec(T initial) {
        return Codec.of("test", Format.<T>standard(), initial);
    }

    record Login(String site, String token) {}

    record Account(
            String theme,
            String token,
            List<Login> logins,
            @JsonIgnore String cache) {}

    private static final Account ACCOUNT = new Account("dark", "secret", List.of(new Login("a", "secret")), "secret");

    @Test
    void whatIsLeftOutIsNeitherWrittenNorRead() {
        Recorded<Account> account = new Recorded<>(
                ACCOUNT,
                Format.of(Account.class)
                        .exclude(Path.root().at(Account::token))
                        .exclude(Path.root().at(Account::logins).at(Login::token)));

        account.state.at(Account::token).set("secret 2");
        account.state.at(Account::cache).set("secret 2");
        account.state.list(Account::logins).at(0).at(Login::token).set("secret 2");
        assertThat(account.patches).isEmpty();
        account.state.list(Account::logins).add(new Login("b", "secret 3"));

        assertThat(account.patches).singleElement().asString().doesNotContain("secret");
        assertThat(account.codec.write(ACCOUNT))
                .isEqualTo(document("{\"theme\":\"dark\",\"logins\":[{\"site\":\"a\"}]}"));
        assertThat(account.codec.read(document("{\"token\":\"forged\",\"cache\":\"forged\"}"), ACCOUNT))
                .isEqualTo(ACCOUNT);
        account.codec.apply("""
                {"format":1,"schema":1,"patch":[{"op":"replace","path":"/token","value":"forged"}]}""", account.state);
        assertThat(account.state.peek().token()).isEqualTo("secret 2");
    }

    @Test
    void includingAPathLeavesOutAllOthers() {
        Format<Account> format =
                Format.of(Account.class).include(Path.root().at(Account::logins).at(Login::site));

        assertThat(Codec.of("test", format, ACCOUNT).write(ACCOUNT))
                .isEqualTo(document("{\"logins\":[{\"site\":\"a\"}]}"));
    }

    @Test
    void aPathThatIsNotInTheModelIsRefusedAndNotQuietlyStored() {
        Format<Account> format = Format.of(Account.class).exclude(Path.root().at(Login::site));

        assertThatThrownBy(() -> Codec.of("test", format, ACCOUNT)).hasMessageContaining("has no site");
        assertThatThrownBy(() -> format.exclude(Path.root().child(new Path.Index(0))))
                .hasMessageContaining("no item or entry");
    }

    record Plain(int count, boolean on, List<String> tags, Optional<String> note, String text) {}

    record Defaulted(int count, String text) {
        Defaulted() {
            this(7, "default");
        }
    }

    record Lists(List<Plain> plain, List<Defaulted> defaulted) {}

    @Test
    void aNewComponentOfAListItemIsEmptyUnlessItsRecordHasAConstructorWithoutArguments() {
        Lists none = new Lists(List.of(), List.of());

        Lists read = codec(none).read(document("{\"plain\":[{\"gone\":1}],\"defaulted\":[{\"count\":1}]}"), none);

        assertThat(read.plain()).containsExactly(new Plain(0, false, List.of(), Optional.empty(), null));
        assertThat(read.defaulted()).containsExactly(new Defaulted(1, "default"));
    }

    @Test
    void migrationsRunInOrderFromTheStoredVersion() {
        Format<String> format = Format.of(String.class)
                .version(2, json -> Json.NODES.stringNode(json.asString() + " 2"))
                .version(3, json -> Json.NODES.stringNode(json.stringValue().substring(1) + " 3"));
        Codec<String> codec = Bytes.copy(Codec.of("test", format, ""));

        assertThat(codec.read(document("\"v1\""), "")).isEqualTo("1 2 3");
        assertThat(codec.read("{\"format\":1,\"schema\":2,\"state\":\"v2\"}", ""))
                .isEqualTo("2 3");
        assertThat(codec.write("x")).contains("\"schema\":3");
        assertFails(
                Reason.DAMAGED,
                "migration to schema version 3",
                () -> codec.read("{\"format\":1,\"schema\":2,\"state\":5}", ""));
        assertFails(
                Reason.OLDER, "version 1", () -> codec.apply("{\"format\":1,\"schema\":1,\"patch\":[]}", State.of("")));
        assertThatThrownBy(() -> format.version(5, json -> json)).hasMessageContaining("cannot follow version 3");
    }

    record Chain(Chain next) {}

    @Test
    void dataPastALimitIsRefusedOnTheWayInAndOut() {
        Codec<Chain> chains = codec(new Chain(null));
        Chain deep = Stream.iterate(new Chain(null), Chain::new)
                .skip(100)
                .findFirst()
                .orElseThrow();
        Codec<String> small = Codec.of("test", Format.of(String.class).maxSize(50), "");

        assertThat(chains.read(chains.write(deep.next()), deep)).isEqualTo(deep.next());
        assertFails(Reason.TOO_BIG, "100 deep", () -> chains.write(deep));
        assertFails(Reason.TOO_BIG, "100 deep", () -> chains.read(document("[".repeat(100_000)), deep));
        assertFails(Reason.TOO_BIG, "limit is 50", () -> small.write("x".repeat(50)));
        assertFails(Reason.TOO_BIG, "limit is 50", () -> small.read("x".repeat(51), ""));
        assertFails(
                Reason.TOO_BIG,
                "digits",
                () -> codec(BigDecimal.ONE).read(document("\"1e999999999\""), BigDecimal.ONE));
    }

    @Test
    void aValueOfAnotherTypeIsNotCoerced() {
        for (String json : List.of("1.5", "4000000000", "true", "[]", "\"seven\"", "null")) {
            assertFails(
                    Reason.DAMAGED,
                    "at count",
                    () -> codec(new Defaulted()).read(document("{\"count\":" + json + "}"), new Defaulted()));
        }
        assertFails(Reason.DAMAGED, "null", () -> codec(new Defaulted()).read(document("null"), new Defaulted()));
    }

    @Test
    void aClassNameInTheDataChoosesNothing() {
        Everything.Figure circle = new Everything.Circle(1);

        assertFails(
                Reason.DAMAGED,
                "none of [round, Square, Blank]",
                () -> codec(circle)
                        .read(document("{\"@case\":\"" + Everything.Circle.class.getName() + "\"}"), circle));
        assertThat(codec(circle).read(document("{\"@case\":\"Square\",\"size\":\"2\"}"), circle))
                .isEqualTo(new Everything.Square(BigDecimal.TWO));
    }

    @Test
    void dataStillOpensAfterTheStoresClassJoinsASealedType() {
        Everything.Circle circle = new Everything.Circle(1);

        assertThat(codec(circle).read(document("{\"size\":2}"), circle)).isEqualTo(new Everything.Circle(2));
    }

    record Vault(Map<String, Integer> byToken) {}

    @Test
    void aMessageQuotesNeitherValuesNorKeys() {
        Vault empty = new Vault(Map.of());

        assertThatThrownBy(() -> codec(empty).read(document("{\"byToken\":{\"secret\":\"secret\"}}"), empty))
                .hasMessage("The data of store 'test' is damaged at byToken[*]: it is not a valid Integer.");
    }

    record Loose(String name, Object anything, Runnable action, List<?> items) {}

    @Test
    void aModelThatCouldNotBeReadBackIsRefusedAtTheStart() {
        assertFails(Reason.UNSUPPORTED, "at anything", () -> codec(new Loose("", 1, null, null)));
        assertFails(Reason.UNSUPPORTED, "TypeReference", () -> codec(List.of(1L)));

        Codec<List<Long>> named = Codec.of("test", Format.of(new TypeReference<List<Long>>() {}), List.of());
        assertThat(named.read(named.write(List.of(1L)), List.of())).containsExactly(1L);
    }

    static class Animal {
        private String name = "";

        String getName() {
            return name;
        }

        void setName(String name) {
            this.name = name;
        }
    }

    static final class Dog extends Animal {}

    @Test
    void aSubclassThatWouldComeBackAsItsParentIsRefused() {
        assertFails(Reason.UNSUPPORTED, "Dog", () -> codec(new Animal()).write(new Dog()));
    }

    @Test
    void aLenientCodecShowsAnythingAndReadsByThePresentValue() {
        Loose value = new Loose("a", LocalDate.of(2020, 1, 1), () -> {}, List.of(new Login("a", "b")));
        Codec<Loose> codec = Codec.lenient("test", value);
        ObjectNode json = (ObjectNode) codec.toJson(value);

        Loose read = codec.fromJson(json.put("anything", "2021-02-03"), value);

        assertThat(read).isEqualTo(new Loose("a", LocalDate.of(2021, 2, 3), value.action(), value.items()));
    }

    @Test
    void aWholeNumberThatJavaScriptWouldRoundIsAString() {
        assertThat(codec(0L).toJson((1L << 53) - 1).isNumber()).isTrue();
        assertThat(codec(0L).toJson(1L << 53).stringValue()).isEqualTo("9007199254740992");
        assertThat(codec(0L).toJson(Long.MIN_VALUE).isString()).isTrue();
    }

    @Test
    void textThatIsNotJsonIsQuotedByNoCauseEither() {
        Vault empty = new Vault(Map.of());
        for (String state : List.of("secret", "{\"byToken\":{\"secret\":1,\"secret\":2}}")) {
            assertThatThrownBy(() -> codec(empty).read(document(state), empty))
                    .hasMessageContaining("not JSON")
                    .hasMessageNotContaining("secret")
                    .hasNoCause();
        }
    }

    record Tagged(Collection<String> tags) {}

    @Test
    void aSetThatWouldComeBackAsAListIsRefused() {
        assertFails(
                Reason.UNSUPPORTED,
                "Declare a Set",
                () -> codec(new Tagged(List.of())).write(new Tagged(Set.of("a"))));
    }

    record Counts(int small, Long large, BigInteger huge, LocalDate day) {}

    private static Counts counts(String json) {
        Counts blank = new Counts(0, 0L, BigInteger.ZERO, LocalDate.EPOCH);
        return Codec.of("test", Format.of(Counts.class), blank).read(document(json), blank);
    }

    @Test
    void aWholeNumberIsReadHoweverJsonSpellsItButNeverRounded() {
        assertThat(counts("{\"small\":1.0,\"large\":-1e12,\"huge\":2.50E1}"))
                .isEqualTo(new Counts(1, -1_000_000_000_000L, BigInteger.valueOf(25), LocalDate.EPOCH));

        for (String json :
                List.of("{\"small\":1.5}", "{\"small\":3e9}", "{\"large\":9007199254740993.0}", "{\"large\":1e999}")) {
            assertFails(Reason.DAMAGED, "not a valid", () -> counts(json));
        }
    }

    @Test
    void aDateInAnotherSpellingIsRefusedWithTheExpectedOne() {
        for (String day : List.of("\"31.12.2024\"", "[2024,12,31]", "1735603200000")) {
            assertFails(Reason.DAMAGED, "Write it like \"2024-12-31\".", () -> counts("{\"day\":" + day + "}"));
        }
    }

    @Test
    void aNumberThatWouldComeBackAsAnotherIsRefused() {
        record Sums(BigDecimal exact, float rough) {}
        Sums none = new Sums(BigDecimal.ZERO, 0);
        Codec<Sums> codec = Codec.of("sums", Format.of(Sums.class), none);
        Function<String, Sums> read = state -> codec.read("{\"format\":1,\"schema\":1,\"state\":" + state + "}", none);

        assertThat(read.apply("{\"exact\":1234567890123.45,\"rough\":\"Infinity\"}"))
                .isEqualTo(new Sums(new BigDecimal("1234567890123.45"), Float.POSITIVE_INFINITY));
        assertThat(read.apply("{\"exact\":0.30000000000000004}").exact())
                .as("what was stored as a double")
                .isEqualTo("0.30000000000000004");
        assertFails(Reason.DAMAGED, "too large", () -> read.apply("{\"rough\":1e60}"));
        assertFails(Reason.DAMAGED, "too large", () -> read.apply("{\"rough\":" + "9".repeat(60) + "}"));
    }

    @Test
    void aNumberWithMoreDigitsThanADoubleHoldsIsNotRounded() {
        record Sums(BigDecimal exact, double rough) {}
        Sums none = new Sums(BigDecimal.ZERO, 0);

        assertThat(codec(none).read(document("{\"exact\":1.000000000000000001,\"rough\":0.10000000000000001}"), none))
                .isEqualTo(new Sums(new BigDecimal("1.000000000000000001"), 0.1));
        assertFails(Reason.DAMAGED, "not a valid", () -> counts("{\"small\":1.000000000000000001}"));
    }

    @Test
    void theVersionsMayBeSpeltAsAnyWholeNumber() {
        assertThat(codec(0).read("{\"format\":1.0,\"schema\":1e0,\"state\":7.0}", 0))
                .isEqualTo(7);
        assertFails(Reason.DAMAGED, "no format", () -> codec(0).read("{\"format\":1.5,\"schema\":1,\"state\":7}", 0));
    }

    @Test
    void twoSpellingsOfOneMapKeyAreRefused() {
        record Stock(Map<Integer, String> bins) {}
        Stock none = new Stock(Map.of());

        assertFails(
                Reason.DAMAGED,
                "same key",
                () -> codec(none).read(document("{\"bins\":{\"1\":\"a\",\"01\":\"b\"}}"), none));
    }

    @Test
    void aLocaleNeverComesBackAsAnother() {
        Codec<Locale> codec = codec(Locale.UK);

        assertThat(codec.read(document("\"de_DE\""), Locale.UK)).isEqualTo(Locale.GERMANY);
        assertThat(codec.read(document("\"\""), Locale.UK)).isEqualTo(Locale.ROOT);
        assertFails(Reason.DAMAGED, "like \"de-DE\"", () -> codec.read(document("\"German (Germany)\""), Locale.UK));
        assertFails(Reason.UNSUPPORTED, "language tag", () -> codec.write(Locale.of("de_DE")));
        assertThat(Locale.availableLocales())
                .allMatch(locale -> codec.read(codec.write(locale), Locale.UK)
                        .equals(Locale.forLanguageTag(locale.toLanguageTag())));
    }
}
