package org.vaadin.addons.flowstate.bind.internal.field;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.customfield.CustomField;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import com.vaadin.flow.component.timepicker.TimePicker;
import com.vaadin.flow.data.binder.HasValidator;
import com.vaadin.flow.data.binder.ValidationResult;
import com.vaadin.flow.data.binder.ValueContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs that a field is made of, and what they make of their values. */
public final class FieldParts {
    private FieldParts() {}

    /** The field, and for a custom field or a DateTimePicker the fields in it. */
    public static Stream<HasValue<?, ?>> of(HasValue<?, ?> field) {
        return isComposed(field)
                ? Stream.concat(Stream.of(field), inside((Component) field).flatMap(FieldParts::of))
                : Stream.of(field);
    }

    public static boolean isComposed(HasValue<?, ?> field) {
        return field instanceof CustomField || field instanceof DateTimePicker;
    }

    private static Stream<HasValue<?, ?>> inside(Component parent) {
        return parent.getChildren()
                .flatMap(child -> child instanceof HasValue<?, ?> field ? Stream.of(field) : inside(child));
    }

    /** The field and its parts, as far as they judge their own input. A DateTimePicker speaks for its two. */
    static List<HasValue<?, ?>> validated(HasValue<?, ?> field) {
        List<HasValue<?, ?>> found = new ArrayList<>(1);
        if (field instanceof HasValidator) {
            found.add(field);
        }
        if (field instanceof CustomField<?> custom) {
            inside(custom).forEach(part -> found.addAll(validated(part)));
        }
        return found;
    }

    /** What the field's own validator, or that of a field in it, has against the input. The words may be empty. */
    public static Optional<String> ownError(HasValue<?, ?> field) {
        for (HasValue<?, ?> part : validated(field)) {
            boolean counts =
                    part == field || !(part instanceof Component component) || isInUse(component, (Component) field);
            ValidationResult result = counts ? judge(part) : null;
            if (result != null && result.isError()) {
                return Optional.of(Objects.requireNonNullElse(result.getErrorMessage(), ""));
            }
        }
        return Optional.empty();
    }

    // A TabSheet disables all that is in a tab while another is open.
    private static boolean isInUse(Component part, Component whole) {
        return part.isVisible()
                && (part.getElement().isEnabled() || !whole.getElement().isEnabled());
    }

    @SuppressWarnings("unchecked") // A field validates values of its own type.
    private static <P> ValidationResult judge(HasValue<?, P> part) {
        return ((HasValidator<P>) part).getDefaultValidator().apply(part.getValue(), context(part));
    }

    public static ValueContext context(HasValue<?, ?> field) {
        return new ValueContext(null, field instanceof Component component ? component : null, field);
    }

    /** A picker may show no seconds, by its step, or no century, by its format. When it is left it reports what it shows. */
    static boolean isRoundedOff(HasValue<?, ?> field, @Nullable Object exact, @Nullable Object reported) {
        Object shown = switch (field) {
            case TimePicker picker when exact instanceof LocalTime time -> time.truncatedTo(unit(picker.getStep()));
            case DateTimePicker picker
            when exact instanceof LocalDateTime time -> time.truncatedTo(unit(picker.getStep()));
            case DatePicker picker
            when exact instanceof LocalDate day
                    && reported instanceof LocalDate read
                    && guessesCentury(picker, day.getYear(), read.getYear()) -> day.withYear(read.getYear());
            default -> null;
        };
        return shown != null && shown.equals(reported) && !shown.equals(exact);
    }

    // A year of two digits is read as the one nearest to the reference date. Any other was meant.
    private static boolean guessesCentury(DatePicker picker, int exact, int read) {
        DatePicker.DatePickerI18n words = picker.getI18n();
        List<String> formats = words == null ? null : words.getDateFormats();
        if (words == null
                || formats == null
                || formats.isEmpty()
                || !formats.getFirst().matches("[^y]*yy[^y]*")) {
            return false;
        }
        int reference = Objects.requireNonNullElseGet(words.getReferenceDate(), () -> LocalDate.now(ZoneOffset.UTC))
                .getYear();
        return (exact - read) % 100 == 0 && Math.abs(read - reference) <= 50;
    }

    private static ChronoUnit unit(Duration step) {
        return step.toMillis() < 1000
                ? ChronoUnit.MILLIS
                : step.toSeconds() < 60 ? ChronoUnit.SECONDS : ChronoUnit.MINUTES;
    }
}
