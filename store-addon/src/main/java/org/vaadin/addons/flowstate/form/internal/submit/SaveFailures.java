package org.vaadin.addons.flowstate.form.internal.submit;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.form.internal.rules.Violations;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.value.Origins;

/** Tells what kind of failure a save ran into. By name and along the causes, since each layer wraps it in a class of its own. */
public final class SaveFailures {
    private static final int MOST_CAUSES = 20;

    private SaveFailures() {}

    static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MOST_CAUSES);
    }

    private static boolean isA(Throwable failure, String... names) {
        return Stream.<Class<?>>iterate(failure.getClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> List.of(names).contains(type.getName()));
    }

    static boolean isStale(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> isA(
                        cause,
                        "jakarta.persistence.OptimisticLockException",
                        "org.springframework.dao.OptimisticLockingFailureException",
                        "org.hibernate.StaleStateException"));
    }

    private static boolean breaksConstraint(Throwable failure) {
        // SQL's class 23 is that of integrity constraints.
        return causes(failure)
                .anyMatch(cause -> isA(
                                cause,
                                "org.springframework.dao.DataIntegrityViolationException",
                                "jakarta.persistence.EntityNotFoundException",
                                "org.hibernate.ObjectNotFoundException")
                        || (cause instanceof SQLException sql
                                && String.valueOf(sql.getSQLState()).startsWith("23")));
    }

    /** The database's own words name tables and quote others' data, and are not for users. */
    public static Text text(Throwable failure) {
        return isStale(failure) ? Text.Own.STALE : breaksConstraint(failure) ? Text.Own.CONSTRAINT : Text.Own.FAILED;
    }

    /** The messages of Bean Validation, by the position in the form's value that each is about. */
    static Map<Path, String> violations(Throwable failure, Object value, Origins origins) {
        return causes(failure)
                .filter(cause -> isA(cause, "jakarta.validation.ConstraintViolationException"))
                .findFirst()
                .map(cause -> Violations.locate(cause, value, origins))
                .orElse(Map.of());
    }
}
