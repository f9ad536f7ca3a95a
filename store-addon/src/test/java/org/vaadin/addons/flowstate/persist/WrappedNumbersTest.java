package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vaadin.addons.flowstate.persist.FormatTest.assertFails;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;

/** Numbers behind {@code @JsonValue} follow the rule of all others. These texts are format 1. */
class WrappedNumbersTest {
    private static final long UNSAFE = 9007199254740993L;

    static final class Id {
        private final long number;

        @JsonCreator
        Id(long number) {
            this.number = number;
        }

        @JsonCreator
        static Id parse(String text) {
            return new Id(Long.parseLong(text.substring("ID-".length())));
        }

        @JsonValue
        long number() {
            return number;
        }
    }

    static final class Money {
        private final BigDecimal amount;

        @JsonCreator
        Money(BigDecimal amount) {
            this.amount = amount;
        }

        @JsonValue
        BigDecimal amount() {
            return amount;
        }
    }

    static final class Serial {
        private final BigInteger number;

        @JsonCreator
        Serial(BigInteger number) {
            this.number = number;
        }

        @JsonValue
        BigInteger number() {
            return number;
        }
    }

    static final class Ratio {
        private final double value;

        @JsonCreator
        Ratio(double value) {
            this.value = value;
        }

        @JsonValue
        double value() {
            return value;
        }
    }

    record Line(Id id, long count, BigDecimal price) {}

    static final class Lines {
        private final List<Line> lines;

        @JsonCreator
        Lines(List<Line> lines) {
            this.lines = lines;
        }

        @JsonValue
        List<Line> lines() {
            return lines;
        }
    }

    static final class Loose {
        private final Map<String, Object> values;

        @JsonCreator
        Loose(Map<String, Object> values) {
            this.values = values;
        }

        @JsonValue
        Map<String, Object> values() {
            return values;
        }
    }

    private static <T> Codec<T> codec(T value) {
        return Codec.of("test", Format.<T>standard(), value);
    }

    private static String document(String state) {
        return "{\"format\":1,\"schema\":1,\"state\":" + state + "}";
    }

    private static <T> T storedAs(String state, T value) {
        assertThat(codec(value).write(value)).isEqualTo(document(state));
        return codec(value).read(document(state), value);
    }

    @Test
    void aNumberThatJavaScriptWouldAlterIsAString() {
        BigDecimal amount = new BigDecimal("12345678901234567890.10");

        assertThat(storedAs("\"9007199254740993\"", new Id(UNSAFE)).number()).isEqualTo(UNSAFE);
        assertThat(storedAs("\"12345678901234567890.10\"", new Money(amount)).amount())
                .isEqualTo(amount);
        assertThat(storedAs("\"10\"", new Serial(BigInteger.TEN)).number()).isEqualTo(BigInteger.TEN);
        assertThat(storedAs("\"NaN\"", new Ratio(Double.NaN)).value()).isNaN();
        assertThat(1 / storedAs("\"-0.0\"", new Ratio(-0.0)).value()).isNegative();
    }

    @Test
    void anyOtherIsANumber() {
        assertThat(storedAs("7", new Id(7)).number()).isEqualTo(7);
        assertThat(storedAs("0.1", new Ratio(0.1)).value()).isEqualTo(0.1);
    }

    @Test
    void theRuleHoldsAtAnyDepth() {
        Lines lines = new Lines(List.of(new Line(new Id(UNSAFE), UNSAFE, new BigDecimal("1.10"))));

        assertThat(storedAs("[{\"id\":\"9007199254740993\",\"count\":\"9007199254740993\",\"price\":\"1.10\"}]", lines))
                .usingRecursiveComparison()
                .isEqualTo(lines);
    }

    @Test
    void aNumberThatWouldComeBackAsTextIsRefused() {
        Loose loose = new Loose(Map.of("id", UNSAFE));

        assertFails(
                Reason.UNSUPPORTED, "would not come back", () -> codec(loose).write(loose));
    }

    @Test
    void theLimitOnDigitsHolds() {
        Money one = new Money(BigDecimal.ONE);

        assertFails(Reason.TOO_BIG, "digits", () -> codec(one).read(document("\"1e999999999\""), one));
    }
}
