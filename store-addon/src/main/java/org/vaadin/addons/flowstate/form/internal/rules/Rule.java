package org.vaadin.addons.flowstate.form.internal.rules;

import com.vaadin.flow.data.binder.ValidationResult;
import com.vaadin.flow.data.binder.Validator;
import com.vaadin.flow.data.binder.ValueContext;
import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.function.SerializablePredicate;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Message;
import org.vaadin.addons.flowstate.form.Problem;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;
import org.vaadin.addons.flowstate.state.Path;

/** One check, where it applies, and when. */
public record Rule(PathPattern site, List<Condition> conditions, Check check, boolean seesAbsent, boolean onlyModified)
        implements Serializable {

    /** Holds if the test's answer is {@code expected}; null passes no test. */
    public record Condition(PathPattern on, SerializablePredicate<Object> test, boolean expected)
            implements Serializable {}

    public sealed interface Check extends Serializable {}

    public record Required(Message<@Nullable Object> message) implements Check {}

    public record Simple(
            SerializablePredicate<@Nullable Object> test, Problem.Severity severity, Message<@Nullable Object> message)
            implements Check {}

    public record Across(
            PathPattern other,
            SerializableBiPredicate<@Nullable Object, @Nullable Object> test,
            Message<@Nullable Object> message)
            implements Check {}

    public record Borrowed(Validator<@Nullable Object> validator) implements Check, Message<@Nullable Object> {
        ValidationResult judge(@Nullable Object value) {
            return validator.apply(value, new ValueContext(Text.locale()));
        }

        @Override
        public String about(@Nullable Object value) {
            ValidationResult result = judge(value);
            return result.getErrorLevel().isEmpty() ? Text.Own.INVALID.read() : result.getErrorMessage();
        }
    }

    public record Slow(
            Duration debounce,
            @Nullable PathPattern other,
            SerializableBiPredicate<@Nullable Object, @Nullable Object> test,
            Message<@Nullable Object> message)
            implements Check {}

    public record Annotated(List<Class<?>> groups) implements Check {}

    static boolean isAbsent(@Nullable Object value) {
        return value == null
                || (value instanceof CharSequence text && text.toString().isBlank())
                || (value instanceof Collection<?> items && items.isEmpty())
                || (value instanceof Map<?, ?> entries && entries.isEmpty())
                || (value instanceof Optional<?> optional && optional.isEmpty());
    }

    /** This rule of a sub-record, as a rule of the model around it. */
    public Rule within(PathPattern outer, List<Condition> outerConditions, boolean outerOnlyModified) {
        List<Condition> all = new ArrayList<>(outerConditions);
        conditions.forEach(c -> all.add(new Condition(outer.then(c.on), c.test, c.expected)));
        Check moved = switch (check) {
            case Across c -> new Across(outer.then(c.other), c.test, c.message);
            case Slow c when c.other != null -> new Slow(c.debounce, outer.then(c.other), c.test, c.message);
            default -> check;
        };
        return new Rule(outer.then(site), List.copyOf(all), moved, seesAbsent, onlyModified || outerOnlyModified);
    }

    /** The second value that its check is given. */
    @Nullable
    PathPattern other() {
        return check instanceof Across across ? across.other : check instanceof Slow slow ? slow.other : null;
    }

    /** Whether its check has nothing to say, for want of a value. */
    boolean skips(@Nullable Object value, @Nullable Object second) {
        return !seesAbsent && (isAbsent(value) || (other() != null && isAbsent(second)));
    }

    /** What it reads besides the value at its site. */
    List<PathPattern> others() {
        List<PathPattern> others = new ArrayList<>();
        conditions.forEach(condition -> others.add(condition.on));
        Optional.ofNullable(other()).ifPresent(others::add);
        return others;
    }

    /** The position must name items by index. */
    boolean applies(Path position, Function<Path, @Nullable Object> model) {
        if ((site.hasIndex() && !isAtItsIndex(position)) || !site.casesHold(position, model)) {
            return false;
        }
        for (Condition condition : conditions) {
            Object value = condition.on.read(position, model);
            if ((value != null && condition.test.test(value)) != condition.expected) {
                return false;
            }
        }
        return true;
    }

    private boolean isAtItsIndex(Path position) {
        List<Path.Step> steps = position.steps();
        return IntStream.range(0, site.size())
                .allMatch(i -> !(site.steps().get(i) instanceof Path.Index index) || index.equals(steps.get(i)));
    }
}
