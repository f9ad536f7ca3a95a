package org.vaadin.addons.flowstate.form.internal.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.i18n.I18NProvider;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Message;
import org.vaadin.addons.flowstate.state.Live;

/** Words that are put into the reader's language only when they are read. */
public sealed interface Text extends Serializable {

    /** Tracks the locale, if that matters. */
    String read();

    static Text of(Message<@Nullable Object> message, @Nullable Object value) {
        return message instanceof Translated translated
                ? translated.with(value)
                : message instanceof Fixed fixed
                        ? fixed
                        : new Reworded(
                                message, value, requireNonNull(message.about(value), "A rule's message is null"));
    }

    static Locale locale() {
        UI ui = UI.getCurrent();
        return ui == null ? Locale.getDefault() : ui.getLocale();
    }

    private static Optional<String> translate(String key, List<@Nullable Object> parameters) {
        VaadinService service = VaadinService.getCurrent();
        I18NProvider provider =
                service == null ? null : service.getInstantiator().getI18NProvider();
        if (provider == null) {
            return Optional.empty();
        }
        trackLocale();
        return Optional.ofNullable(provider.getTranslation(key, locale(), parameters.toArray()));
    }

    private static void trackLocale() {
        UI ui = UI.getCurrent();
        if (ui != null) {
            // Vaadin's signals refuse get() outside an effect or a derived value, where ours simply read.
            Live.computed(() -> ui.localeSignal().get()).get();
        }
    }

    /** Words that their author gives in the current locale, and so is asked for again when that has changed. */
    final class Reworded implements Text {
        private final Message<@Nullable Object> author;
        private final @Nullable Object value;
        private final Map<Locale, String> known = new ConcurrentHashMap<>(2);
        private final String first;

        Reworded(Message<@Nullable Object> author, @Nullable Object value, String first) {
            this.author = author;
            this.value = value;
            this.first = first;
            known.put(locale(), first);
        }

        @Override
        public String read() {
            trackLocale();
            return UI.getCurrent() == null
                    ? first
                    : known.computeIfAbsent(
                            locale(), any -> Signal.untracked(() -> requireNonNullElse(author.about(value), first)));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Reworded words && first.equals(words.first);
        }

        @Override
        public int hashCode() {
            return first.hashCode();
        }
    }

    record Fixed(String text) implements Text, Message<@Nullable Object> {
        @Override
        public String read() {
            return text;
        }

        @Override
        public String about(@Nullable Object value) {
            return text;
        }
    }

    record Translated(String key, List<@Nullable Object> parameters) implements Text, Message<@Nullable Object> {
        Translated with(@Nullable Object value) {
            List<@Nullable Object> all = new ArrayList<>(parameters);
            all.add(value);
            return new Translated(key, all);
        }

        @Override
        public String read() {
            return translate(key, parameters).orElse(key);
        }

        @Override
        public String about(@Nullable Object value) {
            return with(value).read();
        }
    }

    /**
     * What is wrong with a field's input, together with that input, so that the two move with their row.
     *
     * @param kind the class of the field
     * @param input null if only that field can hold it
     */
    record OfInput(Text words, Class<?> kind, @Nullable Serializable input) implements Text {
        @Override
        public String read() {
            return words.read();
        }
    }

    /** The add-on's own words, in English unless the application translates their keys. */
    enum Own implements Text {
        REQUIRED("required", "Enter a value"),
        INVALID("invalid", "Enter a valid value"),
        UNCHECKED("unchecked", "This could not be checked. Try again."),
        CONFLICT("conflict", "Someone else has changed this meanwhile"),
        REMOVED("removed", "Someone else has removed this meanwhile"),
        KEEP_MINE("keepMine", "Keep my changes"),
        TAKE_THEIRS("takeTheirs", "Use their changes"),
        THEIRS("theirs", "Their value"),
        STALE("stale", "Someone else has saved this meanwhile. Your changes are still here."),
        CONSTRAINT(
                "constraint",
                "The database refused this. A value may be missing or already in use. Your changes are still here."),
        FAILED("failed", "Saving failed. Your changes are still here."),
        EARLIER_FAILED("earlierFailed", "Your earlier changes could not be saved."),
        UPLOADING("uploading", "Wait for the upload to finish"),
        UPLOAD_FAILED("uploadFailed", "The file could not be uploaded"),
        LARGEST("largest", "Largest file allowed"),
        REMOVE("remove", "Remove"),
        DISMISS("dismiss", "Dismiss"),
        UNSAVED("unsaved", "Leave without saving?"),
        UNSAVED_DETAIL("unsavedDetail", "Your changes have not been saved."),
        LEAVE("leave", "Leave"),
        STAY("stay", "Stay");

        private final String key;
        private final String english;

        Own(String name, String english) {
            key = "flowstate.form." + name;
            this.english = english;
        }

        @Override
        public String read() {
            // Providers answer an unknown key with the key, decorated in one way or another, or by throwing.
            try {
                return translate(key, List.of())
                        .filter(text -> !text.isBlank() && !text.contains(key))
                        .orElse(english);
            } catch (java.util.MissingResourceException e) {
                return english;
            }
        }
    }
}
