package org.vaadin.addons.flowstate.state;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.model.Member;
import org.vaadin.addons.flowstate.state.internal.model.Secrets;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/** Shows values without their {@link Sensitive} parts. For plugins and tools that print state. */
public final class Redaction {

    /** What stands in the place of a sensitive value. */
    public static final String HIDDEN = "<hidden>";

    private static final int LONGEST_TEXT = 200;

    private Redaction() {}

    /** Whether the value is of a class that is sensitive as a whole. */
    public static boolean hides(@Nullable Object value) {
        if (value == null) {
            return false;
        }
        Class<?> type = value.getClass();
        // A class without properties can only be shown by its toString, which may hold the marked field.
        return Secrets.isWhollySecret(type)
                || (Secrets.hasAny(type) && Shape.of(type).isLeaf());
    }

    /** Whether a component or property of a class is sensitive. */
    public static boolean hides(Class<?> owner, String property) {
        return Secrets.has(owner, property);
    }

    /**
     * Returns the components of a record or the properties of a JavaBean, in order, with {@link #HIDDEN} for each
     * sensitive one. Empty for any other value.
     */
    public static Map<String, @Nullable Object> properties(Object value) {
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        if (!(value instanceof Enum || value instanceof Collection || value instanceof Map)) {
            for (Member member : Shape.of(value.getClass()).members()) {
                String name = member.step().name();
                properties.put(name, hides(value.getClass(), name) ? HIDDEN : read(member, value));
            }
        }
        return properties;
    }

    // A getter of a detached entity throws, which is no reason to lose the rest.
    private static @Nullable Object read(Member member, Object owner) {
        try {
            return member.read(owner);
        } catch (Exception e) {
            return "<" + e.getClass().getSimpleName() + ">";
        }
    }

    /** Prints a value on one line, with text quoted and escaped. It is cut after 200 characters. */
    public static String print(@Nullable Object value) {
        StringBuilder text = new StringBuilder();
        print(value, text);
        if (text.length() <= LONGEST_TEXT) {
            return text.toString();
        }
        boolean splitsPair = Character.isHighSurrogate(text.charAt(LONGEST_TEXT - 1));
        return text.substring(0, splitsPair ? LONGEST_TEXT - 1 : LONGEST_TEXT) + "…";
    }

    // Every level adds text before it goes down, so the limit on length also ends a cycle.
    private static void print(@Nullable Object value, StringBuilder text) {
        if (text.length() > LONGEST_TEXT) {
            return;
        }
        if (hides(value) || HIDDEN.equals(value)) {
            text.append(HIDDEN);
            return;
        }
        switch (value) {
            case null -> text.append("null");
            case CharSequence chars ->
                text.append('"')
                        .append(Paths.escape(chars.subSequence(0, Math.min(chars.length(), LONGEST_TEXT))))
                        .append('"');
            case Collection<?> items -> join("[", items, "]", text, item -> print(item, text));
            case Object[] items -> print(Arrays.asList(items), text);
            case Optional<?> optional -> print(optional.stream().toList(), text.append("Optional"));
            case Map<?, ?> map -> join("{", map.entrySet(), "}", text, entry -> print(entry, text));
            case Map.Entry<?, ?> entry -> {
                print(entry.getKey(), text);
                print(entry.getValue(), text.append('='));
            }
            default -> printObject(value, text);
        }
    }

    private static void printObject(Object value, StringBuilder text) {
        Map<String, @Nullable Object> properties = properties(value);
        if (properties.isEmpty()) {
            text.append(value.getClass().isHidden() ? "<function>" : Paths.escape(String.valueOf(value)));
        } else {
            join(
                    value.getClass().getSimpleName() + "[",
                    properties.entrySet(),
                    "]",
                    text,
                    entry -> print(entry.getValue(), text.append(entry.getKey()).append('=')));
        }
    }

    private static <E extends @Nullable Object> void join(
            String open, Collection<E> parts, String close, StringBuilder text, Consumer<E> each) {
        text.append(open);
        String separator = "";
        for (E part : parts) {
            if (text.length() > LONGEST_TEXT) {
                return;
            }
            text.append(separator);
            each.accept(part);
            separator = ", ";
        }
        text.append(close);
    }

    static String print(Path path, @Nullable Object value) {
        return path.isSensitive() ? HIDDEN : print(value);
    }
}
