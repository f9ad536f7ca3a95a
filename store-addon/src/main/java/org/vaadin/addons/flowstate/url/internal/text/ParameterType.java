package org.vaadin.addons.flowstate.url.internal.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How one value is spelt in an address. */
final class ParameterType {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private static final Map<Class<?>, Function<String, Object>> READERS = Map.ofEntries(
            Map.entry(Boolean.class, ParameterType::truth),
            Map.entry(Byte.class, Byte::valueOf),
            Map.entry(Short.class, Short::valueOf),
            Map.entry(Integer.class, Integer::valueOf),
            Map.entry(Long.class, Long::valueOf),
            Map.entry(BigInteger.class, BigInteger::new),
            Map.entry(BigDecimal.class, text -> new BigDecimal(decimal(text))),
            Map.entry(Double.class, text -> finite(Double.valueOf(decimal(text)))),
            Map.entry(Float.class, text -> finite(Float.valueOf(decimal(text)))),
            Map.entry(UUID.class, text -> UUID.fromString(require(text, text.length() == 36))),
            Map.entry(LocalDate.class, text -> LocalDate.parse(dated(text))),
            Map.entry(LocalDateTime.class, text -> LocalDateTime.parse(dated(text))),
            Map.entry(OffsetDateTime.class, text -> OffsetDateTime.parse(dated(text))),
            Map.entry(ZonedDateTime.class, text -> ZonedDateTime.parse(dated(text))),
            Map.entry(Instant.class, text -> Instant.parse(dated(text))),
            Map.entry(YearMonth.class, text -> YearMonth.parse(dated(text))),
            Map.entry(LocalTime.class, LocalTime::parse));

    private ParameterType() {}

    static boolean supports(Class<?> type) {
        return type == String.class || type.isEnum() || READERS.containsKey(type);
    }

    /** Throws if the text is no value of the type. */
    static Object read(Class<?> type, String text) {
        if (type == String.class) {
            // PostgreSQL refuses a query that holds one.
            return require(text, text.indexOf(0) < 0);
        }
        return type.isEnum()
                ? constant(type, text.strip())
                : requireNonNull(READERS.get(type)).apply(text.strip());
    }

    static String print(Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    private static Object constant(Class<?> type, String name) {
        List<?> constants = List.of(type.getEnumConstants());
        return Stream.concat(
                        constants.stream().filter(each -> print(each).equals(name)),
                        constants.stream().filter(each -> print(each).equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow();
    }

    private static Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    // An exponent of a billion is short to type, and takes minutes to compute with.
    private static String decimal(String text) {
        return require(text, text.length() <= 400 && DECIMAL.matcher(text).matches());
    }

    private static Number finite(Number number) {
        return require(number, Double.isFinite(number.doubleValue()));
    }

    // No database takes the years of nine digits that Java does. A plus that was typed by hand arrives as a space.
    private static String dated(String text) {
        return require(text, text.indexOf('-') == 4).replace(' ', '+');
    }

    private static <V> V require(V value, boolean fine) {
        if (!fine) {
            throw new IllegalArgumentException();
        }
        return value;
    }
}
