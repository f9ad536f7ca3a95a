package org.vaadin.addons.flowstate.form.internal.rules;

import com.vaadin.flow.server.VaadinService;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorContext;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Locale;

/** The default Bean Validation provider, speaking the language of the current UI. */
final class Validators {
    private static final ValidatorFactory FACTORY = jakarta.validation.Validation.buildDefaultValidatorFactory();
    private static final Validators OUTSIDE_VAADIN = new Validators(FACTORY.getConstraintValidatorFactory());

    private final Validator whole;
    private final Validator classLevel;

    private Validators(ConstraintValidatorFactory instances) {
        whole = context(instances).getValidator();
        classLevel = context(instances).traversableResolver(new NoProperties()).getValidator();
    }

    private static ValidatorContext context(ConstraintValidatorFactory instances) {
        return FACTORY.usingContext().messageInterpolator(new InUiLocale()).constraintValidatorFactory(instances);
    }

    private static Validators current() {
        VaadinService service = VaadinService.getCurrent();
        return service == null
                ? OUTSIDE_VAADIN
                : service.getContext().getAttribute(Validators.class, () -> new Validators(new Injecting(service)));
    }

    static Validator whole() {
        return current().whole;
    }

    /** Checks only the constraints that sit on a class itself. */
    static Validator classLevel() {
        return current().classLevel;
    }

    /** Has constraint validators made as views are, so that Spring or CDI gives them their beans. */
    private record Injecting(VaadinService service) implements ConstraintValidatorFactory {
        @Override
        public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
            return service.getInstantiator().getOrCreate(type);
        }

        @Override
        public void releaseInstance(ConstraintValidator<?, ?> instance) {
            // An instantiator takes nothing back.
        }
    }

    private static final class InUiLocale implements MessageInterpolator {
        @Override
        public String interpolate(String template, Context context) {
            return interpolate(template, context, Text.locale());
        }

        @Override
        public String interpolate(String template, Context context, Locale locale) {
            return FACTORY.getMessageInterpolator().interpolate(template, context, locale);
        }
    }

    private static final class NoProperties implements TraversableResolver {
        @Override
        public boolean isReachable(Object bean, Path.Node property, Class<?> root, Path path, ElementType kind) {
            return false;
        }

        @Override
        public boolean isCascadable(Object bean, Path.Node property, Class<?> root, Path path, ElementType kind) {
            return false;
        }
    }
}
