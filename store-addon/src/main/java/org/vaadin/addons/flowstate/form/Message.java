package org.vaadin.addons.flowstate.form;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** What to tell the user about a value that failed a check. */
@FunctionalInterface
public interface Message<V extends @Nullable Object> extends Serializable {

    /** Returns the message, as plain text. */
    String about(V value);

    /**
     * A message from Vaadin's {@code I18NProvider}, in the locale of the UI that shows it, and anew when that changes.
     *
     * @param parameters fill the first placeholders; the value that failed fills the next
     */
    static <V extends @Nullable Object> Message<V> translated(String key, Serializable... parameters) {
        return Values.cast(new Text.Translated(requireNonNull(key, "key"), List.of((Object[]) parameters)));
    }
}
