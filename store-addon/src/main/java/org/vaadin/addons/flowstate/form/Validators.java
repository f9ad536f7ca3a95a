package org.vaadin.addons.flowstate.form;

import jakarta.validation.MessageInterpolator;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** The default Bean Validation provider, speaking the language of the current UI. */
final class Validators {
    private static final ValidatorFactory FACTORY = jakarta.validation.Validation.buildDefaultValidatorFactory();
    private static final Validator WHOLE =
            FACTORY.usingContext().messageInterpolator(new InUiLocale()).getValidator();
    private static final Validator CLASS_LEVEL = FACTORY.usingContext()
            .messageInterpolator(new InUiLocale())
            .traversableResolver(new NoProperties())
            .getValidator();

    private static final ClassValue<Set<String>> STORED = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            Set<String> names = new HashSet<>();
            for (Class<?> at = type; at != null; at = at.getSuperclass()) {
                Arrays.stream(at.getDeclaredFields()).forEach(field -> names.add(field.getName()));
            }
            return names;
        }
    };

    private Validators() {}

    static Validator whole() {
        return WHOLE;
    }

    /** Checks only the constraints that sit on a class itself. */
    static Validator classLevel() {
        return CLASS_LEVEL;
    }

    /** Whether a property has no field behind it. */
    static boolean isComputed(Class<?> type, String property) {
        return !STORED.get(type).contains(property);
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
        public boolean isReachable(
                Object bean,
                jakarta.validation.Path.Node property,
                Class<?> root,
                jakarta.validation.Path path,
                ElementType kind) {
            return false;
        }

        @Override
        public boolean isCascadable(
                Object bean,
                jakarta.validation.Path.Node property,
                Class<?> root,
                jakarta.validation.Path path,
                ElementType kind) {
            return false;
        }
    }
}
