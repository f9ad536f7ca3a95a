package org.vaadin.addons.flowstate.url.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** A record as query parameters. */
public final class RecordParameters<R extends Record> implements Serializable {
    /**
     * Servers commonly allow a request's line and headers 8 kB. Vaadin's first request has the query string in them twice: as
     * the referrer, and encoded once more.
     */
    private static final int MAX_LENGTH = 2000;

    private static final Logger LOGGER = LoggerFactory.getLogger(RecordParameters.class);

    private final R defaults;
    private final List<ComponentParameter> components;

    public RecordParameters(R defaults) {
        this.defaults = requireNonNull(defaults, "defaults");
        components = Shape.of(defaults.getClass()).members().stream()
                .map(ComponentParameter::of)
                .toList();
    }

    public List<String> names() {
        return components.stream().map(ComponentParameter::name).toList();
    }

    /** The components that are not at their defaults, in their order. */
    public Map<String, List<String>> print(R record) {
        Map<String, List<String>> all = new LinkedHashMap<>();
        for (ComponentParameter component : components) {
            Object value = valueIn(record, component);
            Object usual = valueIn(defaults, component);
            boolean blank = value == null && component.print(null).equals(component.print(usual));
            if (!Objects.equals(value, usual) && !blank) {
                all.put(component.name(), component.print(value));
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

    /** The names of the components that differ. */
    public List<String> changed(R before, R now) {
        return components.stream()
                .filter(component -> !Objects.equals(valueIn(before, component), valueIn(now, component)))
                .map(ComponentParameter::name)
                .toList();
    }

    /** Never throws. */
    public R read(Map<String, List<String>> parameters) {
        Map<String, List<String>> fitting = fitting(parameters);
        SequencedMap<String, @Nullable Object> wanted = new LinkedHashMap<>();
        for (ComponentParameter component : components) {
            List<String> texts = fitting.get(component.name());
            try {
                if (texts != null) {
                    wanted.put(component.name(), component.read(texts));
                }
            } catch (Exception unreadable) {
                LOGGER.debug("The address has no readable value for '{}'", component.name());
            }
        }
        return defaultsWith(wanted).orElseGet(() -> mostOf(wanted));
    }

    /** For values that the constructor refuses. Those that belong together, as the ends of a range do, stay if they can. */
    private R mostOf(SequencedMap<String, @Nullable Object> wanted) {
        for (String name : wanted.sequencedKeySet().reversed()) {
            Map<String, @Nullable Object> others = new HashMap<>(wanted);
            others.remove(name);
            Optional<R> withoutOne = defaultsWith(others);
            if (withoutOne.isPresent()) {
                return withoutOne.get();
            }
        }
        Map<String, @Nullable Object> kept = new HashMap<>();
        for (int round = 0; round < 2; round++) {
            wanted.forEach((name, value) -> {
                if (!kept.containsKey(name)) {
                    kept.put(name, value);
                    if (defaultsWith(kept).isEmpty()) {
                        kept.remove(name);
                    }
                }
            });
        }
        return defaultsWith(kept).orElse(defaults);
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

    private @Nullable Object valueIn(R record, ComponentParameter component) {
        return requireNonNull(Shape.of(record.getClass()).member(component.name()))
                .read(record);
    }

    /** Empty if the constructor refuses them, be it by an assertion. */
    private Optional<R> defaultsWith(Map<String, @Nullable Object> values) {
        try {
            return Optional.of(
                    Values.<R>cast(Shape.of(defaults.getClass()).copy(() -> "the address", defaults, values)));
        } catch (Throwable refused) {
            return Optional.empty();
        }
    }
}
