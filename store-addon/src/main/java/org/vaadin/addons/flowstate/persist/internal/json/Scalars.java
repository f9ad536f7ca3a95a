package org.vaadin.addons.flowstate.persist.internal.json;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Base64;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.FormatException.Reason;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import tools.jackson.databind.JsonNode;

/** Values that are one JSON string, number or boolean. A number that JavaScript would alter is written as a string. */
public final class Scalars {
    private static final long LARGEST_EXACT = (1L << 53) - 1;
    // Arithmetic on a longer number, or on 1e999999999, takes as long as an attacker likes.
    private static final int MOST_DIGITS = 1000;
    private static final int MOST_LISTED = 20;

    // Up to here a number rounds to the largest float.
    private static final double FLOAT_OVERFLOW = (double) Float.MAX_VALUE + Math.ulp(Float.MAX_VALUE) / 2.0;
    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.ofEntries(
            Map.entry(String.class, text -> text),
            Map.entry(Boolean.class, Scalars::bool),
            Map.entry(Character.class, Scalars::character),
            Map.entry(Byte.class, Byte::valueOf),
            Map.entry(Short.class, Short::valueOf),
            Map.entry(Integer.class, Integer::valueOf),
            Map.entry(Long.class, Long::valueOf),
            Map.entry(Float.class, Float::valueOf),
            Map.entry(Double.class, Double::valueOf),
            Map.entry(BigInteger.class, text -> new BigInteger(digits(text))),
            Map.entry(BigDecimal.class, text -> bounded(new BigDecimal(digits(text)))),
            Map.entry(byte[].class, text -> Base64.getDecoder().decode(text)),
            Map.entry(UUID.class, UUID::fromString),
            Map.entry(URI.class, URI::create),
            Map.entry(Locale.class, Scalars::locale),
            Map.entry(Currency.class, Currency::getInstance),
            Map.entry(Date.class, text -> Date.from(Instant.parse(text))),
            Map.entry(Instant.class, Instant::parse),
            Map.entry(LocalDate.class, LocalDate::parse),
            Map.entry(LocalTime.class, LocalTime::parse),
            Map.entry(LocalDateTime.class, LocalDateTime::parse),
            Map.entry(OffsetTime.class, OffsetTime::parse),
            Map.entry(OffsetDateTime.class, OffsetDateTime::parse),
            Map.entry(ZonedDateTime.class, ZonedDateTime::parse),
            Map.entry(Year.class, text -> Year.of(Integer.parseInt(text))),
            Map.entry(YearMonth.class, text -> YearMonth.parse(text.replaceFirst("^\\d{5}", "+$0"))),
            Map.entry(MonthDay.class, MonthDay::parse),
            Map.entry(Duration.class, Duration::parse),
            Map.entry(Period.class, Period::parse),
            Map.entry(ZoneId.class, ZoneId::of),
            Map.entry(ZoneOffset.class, ZoneOffset::of));

    private static final Set<Class<?>> WHOLE =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    // For the values that have other spellings elsewhere.
    private static final Map<Class<?>, String> EXAMPLES = Map.ofEntries(
            Map.entry(Date.class, "2024-12-31T23:59:00Z"),
            Map.entry(Instant.class, "2024-12-31T23:59:00Z"),
            Map.entry(LocalDate.class, "2024-12-31"),
            Map.entry(LocalTime.class, "23:59:00"),
            Map.entry(LocalDateTime.class, "2024-12-31T23:59:00"),
            Map.entry(OffsetTime.class, "23:59:00+01:00"),
            Map.entry(OffsetDateTime.class, "2024-12-31T23:59:00+01:00"),
            Map.entry(ZonedDateTime.class, "2024-12-31T23:59:00+01:00[Europe/Paris]"),
            Map.entry(Year.class, "2024"),
            Map.entry(YearMonth.class, "2024-12"),
            Map.entry(MonthDay.class, "--12-31"),
            Map.entry(Duration.class, "PT1H30M"),
            Map.entry(Period.class, "P1Y2M3D"),
            Map.entry(ZoneId.class, "Europe/Paris"),
            Map.entry(ZoneOffset.class, "+01:00"),
            Map.entry(UUID.class, "123e4567-e89b-12d3-a456-426614174000"),
            Map.entry(Currency.class, "EUR"),
            Map.entry(Locale.class, "de-DE"),
            Map.entry(BigDecimal.class, "1234.50"),
            Map.entry(byte[].class, "QmFzZTY0"));

    private Scalars() {}

    private static String form(Class<?> type) {
        return EXAMPLES.containsKey(type) ? " Write it like \"" + EXAMPLES.get(type) + "\"." : "";
    }

    /** The class that a value is known by, which its own may be a hidden subclass of. */
    public static Class<?> classOf(Object value) {
        return switch (value) {
            case Enum<?> constant -> constant.getDeclaringClass();
            case ZoneId zone when !(zone instanceof ZoneOffset) -> ZoneId.class;
            default -> value.getClass();
        };
    }

    static boolean covers(Class<?> type) {
        return type.isEnum() || PARSERS.containsKey(Shape.boxed(type));
    }

    static boolean isNumber(Class<?> type) {
        return covers(type) && Number.class.isAssignableFrom(Shape.boxed(type));
    }

    public static JsonNode write(Object value, JsonPlace place) {
        return switch (value) {
            case Boolean flag -> Json.NODES.booleanNode(flag);
            case Byte number -> Json.NODES.numberNode(number.intValue());
            case Short number -> Json.NODES.numberNode(number.intValue());
            case Integer number -> Json.NODES.numberNode(number);
            case Long number when number >= -LARGEST_EXACT && number <= LARGEST_EXACT -> Json.NODES.numberNode(number);
            case Double number when isPlain(number) -> Json.NODES.numberNode(number);
            case Float number when isPlain(number.doubleValue()) -> Json.NODES.numberNode(number.doubleValue());
            default -> Json.NODES.stringNode(text(value, place));
        };
    }

    private static boolean isPlain(Double number) {
        return Double.isFinite(number) && !number.equals(-0.0);
    }

    @SuppressWarnings("JavaUtilDate") // The user's model chooses the class.
    static String text(Object value, JsonPlace place) {
        try {
            return switch (value) {
                case Enum<?> constant -> constant.name();
                case byte[] bytes -> Base64.getEncoder().encodeToString(bytes);
                case Locale locale -> locale.toLanguageTag();
                case Date date -> date.toInstant().toString();
                case BigInteger number -> digits(number.toString());
                case BigDecimal number -> digits(bounded(number).toString());
                default -> value.toString();
            };
        } catch (ArithmeticException e) {
            throw tooLong(place, e);
        }
    }

    public static Object read(JsonNode json, Class<?> declared, JsonPlace place) {
        Class<?> type = Shape.boxed(declared);
        boolean fits = type == Boolean.class
                ? json.isBoolean()
                : json.isString() || (json.isNumber() && Number.class.isAssignableFrom(type));
        if (!fits) {
            throw place.damaged(
                    "expected " + declared.getSimpleName() + ", found " + Json.kind(json) + "." + form(type));
        }
        if (json.isNumber()
                && (type == Float.class || type == Double.class)
                && Math.abs(json.isDouble() ? json.doubleValue() : Double.parseDouble(json.asString()))
                        > (type == Float.class ? FLOAT_OVERFLOW : Double.MAX_VALUE)) {
            throw place.damaged("it is too large for a " + type.getSimpleName() + ".");
        }

        return parse(json.isDouble() && WHOLE.contains(type) ? whole(json) : json.asString(), type, place);
    }

    /** JSON has one kind of number, and many tools write 1 as 1.0. Past 2^53 the parser has rounded it. */
    private static String whole(JsonNode number) {
        double value = number.doubleValue();
        return value == Math.rint(value) && Math.abs(value) <= (double) LARGEST_EXACT
                ? Long.toString((long) value)
                : number.asString();
    }

    static Object parse(String text, Class<?> type, JsonPlace place) {
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                if (((Enum<?>) constant).name().equals(text)) {
                    return constant;
                }
            }
            List<String> names = Arrays.stream(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList();
            throw place.damaged("it names no constant of " + type.getSimpleName()
                    + (names.size() <= MOST_LISTED ? " " + names : "")
                    + ". If a later release added one, run that release. If one was renamed or removed, add a schema"
                    + " version that migrates it.");
        }
        try {
            return requireNonNull(PARSERS.get(type)).apply(text);
        } catch (ArithmeticException e) {
            throw tooLong(place, e);
        } catch (Exception e) {
            // The cause would quote the text.
            throw place.damaged("it is not a valid " + type.getSimpleName() + "." + form(type));
        }
    }

    private static FormatException tooLong(JsonPlace place, ArithmeticException cause) {
        return place.fault(Reason.TOO_BIG, "a number has more than " + MOST_DIGITS + " digits.", cause);
    }

    private static String digits(String number) {
        if (number.length() > MOST_DIGITS) {
            throw new ArithmeticException("Too many digits");
        }
        return number;
    }

    private static BigDecimal bounded(BigDecimal number) {
        if (Math.abs((long) number.scale()) > MOST_DIGITS) {
            throw new ArithmeticException("Too large a scale");
        }
        return number;
    }

    // Many tools write de_DE. Only a builder refuses what is no tag, which would otherwise read as the root locale.
    private static Locale locale(String text) {
        String tag = text.replace('_', '-');
        if (!tag.isEmpty()) {
            new Locale.Builder().setLanguageTag(tag);
        }
        return Locale.forLanguageTag(tag);
    }

    /** Refuses a value that its text would not bring back. */
    static void requireWayBack(Object value, JsonPlace place) {
        if (value instanceof Locale locale) {
            Locale back = Locale.forLanguageTag(locale.toLanguageTag());
            if (back.getLanguage().isEmpty() != locale.getLanguage().isEmpty()
                    || !back.getCountry().equals(locale.getCountry())) {
                throw place.fault(
                        Reason.UNSUPPORTED,
                        "its locale has no language tag, and would come back as another. Make it like"
                                + " Locale.of(\"de\", \"DE\").");
            }
        }
    }

    private static Boolean bool(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException();
        }
        return Boolean.valueOf(text);
    }

    private static Character character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }
}
