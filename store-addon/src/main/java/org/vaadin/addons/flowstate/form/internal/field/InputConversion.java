package org.vaadin.addons.flowstate.form.internal.field;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.data.binder.Result;
import com.vaadin.flow.data.converter.Converter;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.bind.internal.field.FieldParts;
import org.vaadin.addons.flowstate.form.internal.marks.Baseline;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Turns what a field holds into the value that its link should have, and back. */
record InputConversion<P extends @Nullable Object, V extends @Nullable Object>(
        HasValue<?, P> field, State<V> link, @Nullable Converter<P, V> converter, Baseline baseline)
        implements Serializable {

    @Nullable
    P present(@Nullable Object value) {
        return value == null || converter == null
                ? Values.cast(value)
                : converter.convertToPresentation(Values.cast(value), FieldParts.context(field));
    }

    /** Whether the converter has trimmed, rounded or otherwise changed the input that it made this value of. */
    boolean showsOtherwise(@Nullable Object value) {
        P input = field.getValue();
        return converter != null
                && isPlain(input)
                && !Objects.equals(input, Objects.requireNonNullElse(present(value), ""));
    }

    /** An error with the input that it is about, unless that is secret or could not be shown in another field. */
    Text withInput(Text error) {
        Object input = field instanceof PasswordField || link.path().isSensitive() ? null : field.getValue();
        return new Text.OfInput(
                error, field.getClass(), isPlain(input) && input instanceof Serializable kept ? kept : null);
    }

    /** A value of the model as the field would show it, if it can be put into words. */
    Optional<String> describe(Object value) {
        return !Lazy.isLoaded(value) || link.path().isSensitive()
                ? Optional.empty()
                : FieldTraits.describe(field, present(value));
    }

    private static boolean isPlain(@Nullable Object input) {
        return input instanceof String || input instanceof Number || input instanceof Temporal;
    }

    /** Hands the model's value to {@code write}, or returns why the input has none. */
    @Nullable
    Text convert(Consumer<@Nullable Object> write) {
        Optional<String> own = FieldParts.ownError(field);
        if (own.isPresent()) {
            return Refusals.text(own.get());
        }
        P input = field.getValue();
        if (FieldTraits.mayMeanNothing(field, input)) {
            boolean meaningful = input instanceof Boolean || input instanceof Collection;
            Object plain = converter == null
                    ? input
                    : !meaningful
                            ? null
                            : converter
                                    .convertToModel(input, FieldParts.context(field))
                                    .getOrThrow(IllegalArgumentException::new);
            writeEmpty(plain, meaningful, write);
        } else if (converter == null) {
            write.accept(input);
        } else {
            Result<V> result = converter.convertToModel(input, FieldParts.context(field));
            if (result.isError()) {
                return Refusals.text(result.getMessage().orElse(""));
            }
            Object value = result.getOrThrow(IllegalStateException::new);
            if (input instanceof String && Objects.equals(value, "")) {
                writeEmpty(value, false, write);
            } else {
                write.accept(value == null ? emptyLike(link.peek()) : value);
            }
        }
        return null;
    }

    /** Empty is null, unless that would make a change of what was none, or a null of false or of an empty set. */
    private void writeEmpty(@Nullable Object plain, boolean meaningful, Consumer<@Nullable Object> write) {
        Object base = Signal.untracked(() -> baseline.valueAt(link.path()));
        boolean startedNull = base == null && Signal.untracked(this::hasBaselineParent);
        Object nothing = startedNull ? null : emptyLike(base == null ? link.peek() : base);
        if (nothing != null) {
            write.accept(nothing);
            return;
        }
        if (plain != null && (meaningful ? !startedNull : plain.equals(base))) {
            write.accept(plain);
            return;
        }
        try {
            write.accept(null);
        } catch (Exception e) {
            if (plain == null || Refusals.isProgrammingError(e)) {
                throw e;
            }
            write.accept(plain);
        }
    }

    private static @Nullable Object emptyLike(@Nullable Object optional) {
        return switch (optional) {
            case Optional<?> any -> Optional.empty();
            case OptionalInt any -> OptionalInt.empty();
            case OptionalLong any -> OptionalLong.empty();
            case OptionalDouble any -> OptionalDouble.empty();
            case null, default -> null;
        };
    }

    private boolean hasBaselineParent() {
        return link.path().size() > 0 && baseline.valueAt(link.path().parent()) != null;
    }
}
