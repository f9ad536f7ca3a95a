package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.Component;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;

/** What a provider has instances of its own of. */
final class Provisions implements Serializable {
    private static final long serialVersionUID = 1L;

    // A family has an id without a key, and no replacement.
    private final Map<Id, @Nullable Definition<?>> replacements = new HashMap<>(0);

    void put(Id id, @Nullable Definition<?> replacement) {
        replacements.put(id, replacement);
    }

    boolean covers(Id id) {
        return !replacements.isEmpty() && (replacements.containsKey(id) || replacements.containsKey(id.family()));
    }

    /** What to run in place of a definition that is covered. */
    @SuppressWarnings("unchecked") // A replacement is made from the definition with the same id.
    <H extends Live<?>> Definition<H> replace(Definition<H> definition) {
        Definition<?> replacement = replacements.get(definition.id());
        return replacement == null ? definition : (Definition<H>) replacement;
    }

    /** Whether a factory only hands back a component that existed before it ran, as {@code () -> panel} does. */
    static boolean captures(Object factory, Component built) {
        for (Field field : factory.getClass().getDeclaredFields()) {
            try {
                if (factory.getClass().isSynthetic() && field.trySetAccessible() && built.equals(field.get(factory))) {
                    return true;
                }
            } catch (IllegalAccessException e) {
                throw new AssertionError("The field was made accessible.", e);
            }
        }
        return false;
    }
}
