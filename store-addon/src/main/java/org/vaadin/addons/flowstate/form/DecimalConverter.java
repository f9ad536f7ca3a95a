package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.data.binder.Result;
import com.vaadin.flow.data.binder.ValueContext;
import com.vaadin.flow.data.converter.Converter;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Text;

/**
 * Reads an amount as it is written in the UI's locale, and does not guess. Vaadin's own converters skip grouping
 * separators wherever they stand, so that a German {@code 1.5} becomes 15; here they must stand between thousands. Spaces
 * around the number are ignored, and more than 100 characters are refused.
 */
public final class DecimalConverter implements Converter<String, @Nullable BigDecimal> {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST = 100;

    private final Message<? super String> message;

    /** Refuses unreadable text with this message. */
    public DecimalConverter(String message) {
        this(new Text.Fixed(requireNonNull(message, "message")));
    }

    /** Refuses unreadable text with a message about it. */
    public DecimalConverter(Message<? super String> message) {
        this.message = requireNonNull(message, "message");
    }

    @Override
    public Result<@Nullable BigDecimal> convertToModel(@Nullable String text, ValueContext context) {
        if (text == null || text.isBlank()) {
            return Result.<@Nullable BigDecimal>ok(null);
        }
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale(context));
        String typed = text.length() > LONGEST ? "" : plain(text).strip().replace(symbols.getMinusSign(), '-');
        String group = plain(String.valueOf(symbols.getGroupingSeparator()));
        String point = String.valueOf(symbols.getDecimalSeparator());
        String number =
                "(?U)[-+]?(?=.*\\d)(\\d*|(?!0)\\d{1,3}(\\Q%s\\E\\d{3})+)(\\Q%s\\E\\d*)?".formatted(group, point);
        return typed.matches(number)
                ? Result.<@Nullable BigDecimal>ok(
                        new BigDecimal(typed.replace(group, "").replace(point, ".")))
                : Result.<@Nullable BigDecimal>error(message.about(text));
    }

    @Override
    public String convertToPresentation(@Nullable BigDecimal value, ValueContext context) {
        if (value == null) {
            return "";
        }
        NumberFormat format = NumberFormat.getNumberInstance(locale(context));
        format.setMaximumFractionDigits(Math.max(0, value.scale()));
        format.setMinimumFractionDigits(Math.max(0, value.scale()));
        return format.format(value);
    }

    /** Locales group with spaces and apostrophes that no keyboard has, and some add marks for the direction of writing. */
    private static String plain(String text) {
        return text.replaceAll("\\p{Zs}", " ").replace('’', '\'').replaceAll("\\p{Cf}", "");
    }

    private static Locale locale(ValueContext context) {
        return context.getLocale().orElseGet(Text::locale);
    }
}
