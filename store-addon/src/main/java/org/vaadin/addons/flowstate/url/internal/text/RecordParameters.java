package org.vaadin.addons.flowstate.url.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.state.internal.model.Shape;

/** A record as query parameters. */
public final class RecordParameters<R extends Record> implements Serializable {
    /** Half of what servers and proxies commonly allow a request's line and headers. */
    private static final int MAX_LENGTH = 4000;

    private static final Logger LOGGER = LoggerFactory.getLogger(RecordParameters.class);

    private final R defaults;
    private final List<ComponentParameter> components;

    public RecordParameters(R defaults) {
        this.defaults = requireNonNull(defaults, "defaults");
        components = Stream.of(defaults.getClass().getRecordComponents())
                .map(ComponentParameter::of)
                .toList();
    }

    public List<String> names() {
        return components.stream().map(ComponentParameter::name).toList();
    }

    /** The components that are not at their defaults, in their order. */
    public Map<String, List<String>> print(R record) {
        Map<String, List<String>> all = new LinkedHashMap<>();
        @Nullable Object[] values = valuesOf(record);
        @Nullable Object[] usual = valuesOf(defaults);
        for (int i = 0; i < values.length; i++) {
            ComponentParameter component = components.get(i);
            boolean blank = values[i] == null && component.print(null).equals(component.print(usual[i]));
            if (!Objects.equals(values[i], usual[i]) && !blank) {
                all.put(component.name(), component.print(values[i]));
            }
        }
        Map<String, List<String>> fitting = fitting(all);
        if (fitting.size() < all.size()) {
            all.keySet().removeAll(fitting.keySet());
            LOGGER.warn(
                    "{} of {} is left out of the address, where the record takes at most {} characters.",
                    all.keySet(),
                    defaults.getClass().getSimpleName(),
                    MAX_LENGTH);
        }
        return fitting;
    }

    /** Never throws. */
    public R read(Map<String, List<String>> parameters) {
        Map<String, List<String>> fitting = fitting(parameters);
        @Nullable Object[] wanted = valuesOf(defaults);
        for (int i = 0; i < wanted.length; i++) {
            List<String> texts = fitting.get(components.get(i).name());
            try {
                wanted[i] = texts == null ? wanted[i] : components.get(i).read(texts);
            } catch (Exception unreadable) {
                LOGGER.debug(
                        "The address has no readable value for '{}'",
                        components.get(i).name());
            }
        }
        return create(wanted).orElseGet(() -> mostOf(wanted));
    }

    /** For values that the constructor refuses. Those that belong together, as the ends of a range do, stay if they can. */
    private R mostOf(@Nullable Object[] wanted) {
        @Nullable Object[] kept = valuesOf(defaults);
        for (int i = wanted.length - 1; i >= 0; i--) {
            Optional<R> withoutOne = create(with(wanted, i, kept[i]));
            if (withoutOne.isPresent()) {
                return withoutOne.get();
            }
        }
        for (int step = 0; step < 2 * wanted.length; step++) {
            @Nullable Object[] more = with(kept, step % wanted.length, wanted[step % wanted.length]);
            kept = create(more).isPresent() ? more : kept;
        }
        return create(kept).orElse(defaults);
    }

    private static @Nullable Object[] with(@Nullable Object[] values, int index, @Nullable Object value) {
        @Nullable Object[] copy = values.clone();
        copy[index] = value;
        return copy;
    }

    private Map<String, List<String>> fitting(Map<String, List<String>> parameters) {
        Map<String, List<String>> fitting = new LinkedHashMap<>();
        int room = MAX_LENGTH + "&".length();
        for (String name : names()) {
            List<String> texts = parameters.getOrDefault(name, List.of()).stream()
                    .map(text -> requireNonNullElse(text, ""))
                    .toList();
            int length = encode(Map.of(name, texts)).length() + "&".length();
            if (!texts.isEmpty() && length <= room) {
                fitting.put(name, texts);
                room -= length;
            }
        }
        return fitting;
    }

    public static String encode(Map<String, List<String>> parameters) {
        return parameters.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(text -> encode(entry.getKey()) + "=" + encode(text)))
                .collect(Collectors.joining("&"));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%3A", ":")
                .replace("%7E", "~");
    }

    private @Nullable Object[] valuesOf(R record) {
        Shape shape = Shape.of(record.getClass());
        return components.stream()
                .map(component -> requireNonNull(shape.member(component.name())).read(record))
                .toArray();
    }

    @SuppressWarnings("unchecked")
    private Optional<R> create(@Nullable Object[] values) {
        try {
            Class<?>[] types = Stream.of(defaults.getClass().getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new);
            Constructor<?> canonical = defaults.getClass().getDeclaredConstructor(types);
            canonical.setAccessible(true);
            return Optional.of((R) canonical.newInstance(values));
        } catch (InvocationTargetException refused) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Cannot create a " + defaults.getClass().getName(), e);
        }
    }
}
