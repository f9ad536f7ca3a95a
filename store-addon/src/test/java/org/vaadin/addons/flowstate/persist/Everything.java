package org.vaadin.addons.flowstate.persist;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** One of each thing that the format holds. The fixtures of format 1 are of this model, so it must not change. */
public record Everything(
        String text,
        long big,
        BigDecimal price,
        List<Double> odd,
        LocalDate day,
        ZonedDateTime moment,
        Duration pause,
        DayOfWeek weekday,
        Set<String> tags,
        List<Figure> figures,
        Map<Cell, Integer> grid,
        Map<Long, String> names,
        Box<LocalDate> box,
        Optional<UUID> id,
        Person owner,
        Code code,
        String nothing) {

    sealed interface Figure {}

    @JsonTypeName("round")
    record Circle(double size) implements Figure {}

    record Square(BigDecimal size) implements Figure {}

    enum Blank implements Figure {
        NONE
    }

    record Cell(int row, int column) {}

    record Box<V>(V content, List<V> more) {}

    static final class Code {
        private final String text;

        @JsonCreator
        Code(String text) {
            this.text = text;
        }

        @JsonValue
        String text() {
            return text;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Code code && text.equals(code.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }
    }

    static final class Person {
        private long id;
        private String name = "nobody";

        Person() {}

        Person(long id, String name) {
            this.id = id;
            this.name = name;
        }

        long getId() {
            return id;
        }

        String getName() {
            return name;
        }

        void setName(String name) {
            this.name = name;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Person person && id == person.id && Objects.equals(name, person.name);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(id);
        }
    }

    public static Everything blank() {
        return new Everything(
                "",
                0,
                null,
                List.of(),
                null,
                null,
                null,
                null,
                Set.of(),
                List.of(),
                Map.of(),
                Map.of(),
                null,
                Optional.empty(),
                null,
                null,
                "something");
    }

    public static Everything sample() {
        return new Everything(
                "🎉 \"quoted\" \0 half \ud83d",
                (1L << 53) + 1,
                new BigDecimal("19.90"),
                List.of(Double.NaN, -0.0, 0.1, 1e300),
                LocalDate.of(2024, 2, 29),
                ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Berlin]"),
                Duration.ofMillis(1500),
                DayOfWeek.FRIDAY,
                Set.of("only"),
                List.of(new Circle(2), new Square(new BigDecimal("1E+3")), Blank.NONE),
                Map.of(new Cell(1, 2), 3),
                Map.of(Long.MIN_VALUE, "a/b~c"),
                new Box<>(LocalDate.of(2000, 1, 1), List.of(LocalDate.of(2001, 1, 1))),
                Optional.of(new UUID(1, 2)),
                new Person(7, "Ada"),
                new Code("X-1"),
                null);
    }
}
