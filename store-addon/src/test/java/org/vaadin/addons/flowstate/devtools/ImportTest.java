package org.vaadin.addons.flowstate.devtools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vaadin.addons.flowstate.devtools.internal.json.ExportFile;
import org.vaadin.addons.flowstate.devtools.internal.json.MaskedJson;
import org.vaadin.addons.flowstate.state.Sensitive;

class ImportTest {
    record Card(String label, @Sensitive String number) {}

    record Wallet(
            String owner,
            long id,
            BigDecimal balance,
            LocalDate since,
            @Sensitive String pin,
            List<Card> cards) {}

    static final Wallet WALLET = new Wallet(
            "Zoë 🙂",
            Long.MAX_VALUE,
            new BigDecimal("1.50"),
            LocalDate.of(2024, 2, 1),
            "secret0",
            List.of(new Card("Visa", "secret1"), new Card("Amex", "secret2")));
    static final Wallet OTHER = new Wallet(
            "", 0, BigDecimal.ONE, LocalDate.EPOCH, WALLET.pin(), WALLET.cards().reversed());

    static String export(Object value) {
        return new String(ExportFile.write("wallet", MaskedJson.write("wallet", value)), UTF_8);
    }

    static Object load(byte[] file, Object present) {
        return MaskedJson.read("wallet", ExportFile.read("wallet", file), present);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aFileLoadsInAnyUnicodeEncodingWithOrWithoutAMarkAndWithAnyLineEnds(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                String text = mark + export(WALLET).replaceAll("\\R", lineEnd) + lineEnd;

                assertThat(load(text.getBytes(Charset.forName(encoding)), OTHER))
                        .isEqualTo(WALLET);
            }
        }
    }

    @Test
    void aLegacyCodePageIsRefusedRatherThanGuessed() {
        assertThatThrownBy(() -> load(export(WALLET).getBytes(Charset.forName("windows-1252")), OTHER))
                .hasMessageContaining("Save it as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format" : 1 | "format" : 2             | has format "2"
            "format"     | "version"                | not an export of the inspector
            "wallet"     | "cart"                   | holds the store "cart"
            "owner"      | "onwer"                  | has wallet.onwer, which the store's model does not
            "owner" :    | "owner"                  | not valid at line 5
            "since"      | "owner"                  | Duplicate
            2024-02-01   | 01/02/2024               | at since: it is not a valid LocalDate
            "Visa"       | "Diners"                 | wallet.cards[0].number is hidden
            """)
    void aFaultIsNamed(String original, String edited, String message) {
        byte[] file = export(WALLET).replace(original, edited).getBytes(UTF_8);

        assertThatThrownBy(() -> load(file, WALLET))
                .hasMessageContaining(message)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aMissingPropertyKeepsItsValueButIsRefusedInAListItem() {
        String file = "{\"format\": 1.0, \"store\": \"wallet\", \"state\": %s}";

        assertThat(load(file.formatted("{}").getBytes(UTF_8), WALLET)).isEqualTo(WALLET);
        assertThatThrownBy(() -> load(
                        file.formatted("{\"cards\": [{\"label\": \"Visa\"}]}").getBytes(UTF_8), WALLET))
                .hasMessageContaining("lacks wallet.cards[0].number");
        assertThatThrownBy(() -> load(file.formatted("NaN").getBytes(UTF_8), WALLET))
                .hasMessageEndingWith("token 'NaN'");
    }

    @Test
    void emptyHugeAndDeepFilesAreRefused() {
        assertThatThrownBy(() -> load(new byte[0], WALLET)).hasMessageContaining("empty");
        assertThatThrownBy(() -> load(new byte[ExportFile.LARGEST + 1], WALLET)).hasMessageContaining("limit of 1 MB");
        assertThatThrownBy(() -> load("[".repeat(100_000).getBytes(UTF_8), WALLET))
                .hasMessageContaining("nests more than");
    }

    @Test
    void aValueTypedOverThePlaceholderIsTaken() {
        byte[] file = export(WALLET).replaceFirst("<hidden>", "1234").getBytes(UTF_8);

        assertThat(load(file, WALLET)).extracting("pin", "cards").containsExactly("1234", WALLET.cards());
    }

    @Test
    void itemsThatDifferOnlyInTheirSecretsAreNotMixedUp() {
        List<Card> twins = List.of(new Card("Visa", "secret1"), new Card("Visa", "secret2"));

        assertThat(load(export(twins).getBytes(UTF_8), twins)).isEqualTo(twins);
        assertThatThrownBy(() -> load(export(twins.subList(1, 2)).getBytes(UTF_8), twins))
                .hasMessageContaining("is hidden");
    }

    static final class Token {
        @Sensitive
        private final String text = "secret";

        @Override
        public String toString() {
            return text;
        }
    }

    @Test
    void secretsStayOutOfKeysSetsArraysAndOpaqueValues() {
        Card card = new Card("Visa", "secret");

        assertThat(export(List.of(
                        Map.of(card, 1),
                        Map.of("k", card),
                        Set.of(card),
                        new Card[] {card},
                        Optional.of(card),
                        new Token())))
                .contains("Visa")
                .doesNotContain("secret");
    }

    @Test
    void anAmountThatTheParserMayHaveRoundedIsRefused() {
        record Sum(BigDecimal exact) {}
        Sum one = new Sum(BigDecimal.ONE);

        assertThat(load(export(one).replace("\"1\"", "12.5").getBytes(UTF_8), one))
                .isEqualTo(new Sum(new BigDecimal("12.5")));
        assertThatThrownBy(() -> load(
                        export(one).replace("\"1\"", "12345678901234567.89").getBytes(UTF_8), one))
                .hasMessageContainingAll("wallet.exact", "in quotes");
    }
}
