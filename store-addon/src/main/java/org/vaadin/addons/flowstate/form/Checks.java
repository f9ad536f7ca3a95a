package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.data.binder.Validator;
import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializablePredicate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;
import org.vaadin.addons.flowstate.form.internal.rules.Rule;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * A part of the model while its {@link Rules} are declared. Some methods lead on to another part, and the rest add a rule
 * to this one and return it.
 *
 * <p>A value is <em>absent</em> if it is null, blank or empty, or lies under a null parent. Only {@link #required} rejects
 * that; the other checks skip it, unless they follow {@link #evenIfAbsent}. A check runs when a value that it was given has changed, as part of that write, so it
 * must be quick and depend on its arguments alone. If it throws, the write fails.
 */
public final class Checks<V extends @Nullable Object> {
    private final Declared declared;
    private final PathPattern part;
    private final List<Rule.Condition> conditions;
    private final boolean seesAbsent;
    private final boolean onlyModified;

    static final class Declared {
        private final List<Rule> rules = new ArrayList<>();
        private boolean closed;

        void add(Rule rule) {
            if (closed) {
                throw new IllegalStateException(
                        "Cannot add a rule for " + rule.site() + " after Rules.of has returned. Declare it inside.");
            }
            rules.add(rule);
        }

        List<Rule> close() {
            closed = true;
            return List.copyOf(rules);
        }
    }

    Checks(Declared declared) {
        this(declared, PathPattern.ROOT, List.of(), false, false);
    }

    private Checks(
            Declared declared,
            PathPattern part,
            List<Rule.Condition> conditions,
            boolean seesAbsent,
            boolean onlyModified) {
        this.declared = declared;
        this.part = part;
        this.conditions = conditions;
        this.seesAbsent = seesAbsent;
        this.onlyModified = onlyModified;
    }

    /** Leads to a record component or a JavaBean property, given as a method reference. A list is taken as a whole. */
    public <P> Checks<P> at(SerializableFunction<? super V, ? extends @Nullable P> accessor) {
        return to(property(accessor));
    }

    /** Leads to whichever item is at one index of a list, while there is one. */
    public <E> Checks<E> at(SerializableFunction<? super V, ? extends @Nullable List<E>> accessor, int index) {
        if (index < 0) {
            throw new IndexOutOfBoundsException("A rule cannot be for the negative index " + index + ".");
        }
        return to(property(accessor).then(new Path.Index(index)));
    }

    /** Leads to every item of a list, present and future. */
    public <E> Checks<E> each(SerializableFunction<? super V, ? extends @Nullable List<E>> accessor) {
        return to(property(accessor).then(PathPattern.ANY));
    }

    /** Leads to every element of a set, for a set that is linked to as rows, with {@code ListState.ofSet}. */
    public <E> Checks<E> eachElement(SerializableFunction<? super V, ? extends @Nullable Set<E>> accessor) {
        return to(property(accessor).then(PathPattern.ANY));
    }

    /** Leads to every value of a map, present and future. */
    public <E> Checks<E> eachValue(SerializableFunction<? super V, ? extends @Nullable Map<?, E>> accessor) {
        return to(property(accessor).then(PathPattern.ANY));
    }

    /** Leads to one case of a sealed type. The rules that follow hold only while the value is of that case. */
    public <C extends V> Checks<C> as(Class<C> type) {
        return to(part.narrow(requireNonNull(type, "type")));
    }

    /**
     * Leads to this same part, for rules that hold only while another value is not null and passes a test.
     *
     * @param other any part, as in {@code r.at(Order::business)}; it may lie in a list item only if this part lies in the
     *     same one
     */
    public <O> Checks<V> when(Checks<O> other, SerializablePredicate<? super O> test) {
        return under(new Rule.Condition(reach(other), Values.cast(requireNonNull(test, "test")), true));
    }

    /** The opposite of {@link #when}: the rules that follow hold while the other value is null or fails the test. */
    public <O> Checks<V> unless(Checks<O> other, SerializablePredicate<? super O> test) {
        return under(new Rule.Condition(reach(other), Values.cast(requireNonNull(test, "test")), false));
    }

    /**
     * Leads to this same part, for checks that are also given an absent value, here or as their second one. An emptied field
     * gives null.
     */
    public Checks<@Nullable V> evenIfAbsent() {
        return new Checks<@Nullable V>(declared, part, conditions, true, onlyModified);
    }

    /**
     * Leads to this same part, for rules that hold only while a value that they read differs from the baseline. It spares a
     * slow check the values that were loaded, and needs the {@link Initial} plugin before {@link Validation}, as a form has.
     */
    public Checks<V> whenModified() {
        return new Checks<>(declared, part, conditions, seesAbsent, true);
    }

    /** Applies rules that were declared for this part's type. */
    public Checks<V> include(Rules<? super V> rules) {
        rules.index.all.forEach(rule -> declared.add(rule.within(part, conditions, onlyModified)));
        return this;
    }

    /** Rejects an absent value, and gives a bound field its required indicator. False is a value, and passes. */
    public Checks<V> required(String message) {
        return required(fixed(message));
    }

    /** As {@link #required(String)}. The message may be given null. */
    public Checks<V> required(Message<? super @Nullable V> message) {
        return add(new Rule.Required(erase(message)));
    }

    /** Reports an error unless the value passes the test. */
    public Checks<V> check(SerializablePredicate<? super V> test, String message) {
        return check(test, fixed(message));
    }

    /** As {@link #check(SerializablePredicate, String)}. */
    public Checks<V> check(SerializablePredicate<? super V> test, Message<? super V> message) {
        return add(new Rule.Simple(Values.cast(requireNonNull(test, "test")), Problem.Severity.ERROR, erase(message)));
    }

    /**
     * Compares this value with another, unless either is absent, and reports the error here. A bound field shows it once
     * either of the two is touched.
     *
     * @param other as for {@link #when}
     */
    public <O> Checks<V> check(Checks<O> other, SerializableBiPredicate<? super V, ? super O> test, String message) {
        return check(other, test, fixed(message));
    }

    /** As {@link #check(Checks, SerializableBiPredicate, String)}. */
    public <O> Checks<V> check(
            Checks<O> other, SerializableBiPredicate<? super V, ? super O> test, Message<? super V> message) {
        return add(new Rule.Across(reach(other), Values.cast(requireNonNull(test, "test")), erase(message)));
    }

    /** Applies one of Vaadin's validators. Its levels below error count as warnings. Its context has only a locale. */
    public Checks<V> check(Validator<? super V> validator) {
        return add(new Rule.Borrowed(Values.cast(requireNonNull(validator, "validator"))));
    }

    /** Reports a warning unless the value passes the test. A warning makes nothing invalid. */
    public Checks<V> warn(SerializablePredicate<? super V> test, String message) {
        return warn(test, fixed(message));
    }

    /** As {@link #warn(SerializablePredicate, String)}. */
    public Checks<V> warn(SerializablePredicate<? super V> test, Message<? super V> message) {
        return add(
                new Rule.Simple(Values.cast(requireNonNull(test, "test")), Problem.Severity.WARNING, erase(message)));
    }

    /**
     * A check that may block, such as a query. It runs once the value has passed this part's other checks and has rested
     * for {@code debounce}, or at once on a submit. It runs on a virtual thread that has the user's security context and holds no session or lock, and a state runs at most four at a time. Until it answers the part is
     * {@linkplain Validation#pending() pending}; an answer about an earlier value is dropped. If it throws, that is logged
     * and the part has an error until the next edit or submit tries again.
     */
    public Checks<V> checkAsync(Duration debounce, SerializablePredicate<? super V> test, String message) {
        return checkAsync(debounce, test, fixed(message));
    }

    /** As {@link #checkAsync(Duration, SerializablePredicate, String)}. */
    public Checks<V> checkAsync(Duration debounce, SerializablePredicate<? super V> test, Message<? super V> message) {
        requireNonNull(test, "test");
        SerializableBiPredicate<V, @Nullable Object> alone = (value, none) -> test.test(value);
        return slow(debounce, null, alone, message);
    }

    /**
     * As {@link #checkAsync(Duration, SerializablePredicate, String)}, for two values. It runs again when either changes.
     *
     * @param other as for {@link #when}
     */
    public <O> Checks<V> checkAsync(
            Duration debounce, Checks<O> other, SerializableBiPredicate<? super V, ? super O> test, String message) {
        return checkAsync(debounce, other, test, fixed(message));
    }

    /** As {@link #checkAsync(Duration, Checks, SerializableBiPredicate, String)}. */
    public <O> Checks<V> checkAsync(
            Duration debounce,
            Checks<O> other,
            SerializableBiPredicate<? super V, ? super O> test,
            Message<? super V> message) {
        return slow(debounce, reach(other), requireNonNull(test, "test"), message);
    }

    private Checks<V> slow(
            Duration debounce, @Nullable PathPattern other, SerializableBiPredicate<?, ?> test, Message<?> message) {
        if (debounce.isNegative()) {
            throw new IllegalArgumentException("The debounce for " + part + " is negative: " + debounce + ".");
        }
        return add(new Rule.Slow(debounce, other, Values.cast(test), erase(message)));
    }

    /**
     * Applies the Jakarta Bean Validation constraints of this part's class in these groups, or in the default group, and
     * follows {@code @Valid}. They see absent values too, as that standard has it. Constraint validators come from
     * Vaadin's {@code Instantiator}, and so are given Spring's beans, on any thread that has a current {@code VaadinService}.
     *
     * @throws IllegalStateException if Bean Validation is not on the class path
     */
    public Checks<V> annotations(Class<?>... groups) {
        if (!Shape.isPresent("jakarta.validation.Validation")) {
            throw new IllegalStateException(
                    "Cannot apply annotations without Jakarta Bean Validation. Add spring-boot-starter-validation, or"
                            + " another provider, to the class path.");
        }
        return add(new Rule.Annotated(List.of(groups)));
    }

    private PathPattern property(SerializableFunction<?, ?> accessor) {
        return part.then(Path.root().at(accessor).last());
    }

    private PathPattern reach(Checks<?> other) {
        if (other.declared != declared) {
            throw new IllegalArgumentException("A rule for " + part + " cannot read a part of other Rules.");
        }
        if (other.part.open() > part.shared(other.part)) {
            throw new IllegalArgumentException("A rule for " + part + " cannot read " + other.part
                    + ", which stands for many values. Read the list as a whole, with at(...).");
        }
        return other.part;
    }

    private <P> Checks<P> to(PathPattern next) {
        return new Checks<>(declared, next, conditions, false, onlyModified);
    }

    private Checks<V> under(Rule.Condition condition) {
        List<Rule.Condition> all =
                Stream.concat(conditions.stream(), Stream.of(condition)).toList();
        return new Checks<>(declared, part, all, seesAbsent, onlyModified);
    }

    private Checks<V> add(Rule.Check check) {
        declared.add(new Rule(part, conditions, check, seesAbsent, onlyModified));
        return this;
    }

    private static Message<@Nullable Object> fixed(String message) {
        return new Text.Fixed(requireNonNull(message, "message"));
    }

    private static Message<@Nullable Object> erase(Message<?> message) {
        return Values.cast(requireNonNull(message, "message"));
    }
}
