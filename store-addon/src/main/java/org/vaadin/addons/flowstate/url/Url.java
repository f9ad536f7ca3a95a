package org.vaadin.addons.flowstate.url;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.function.SerializableFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.delivery.SessionAccess;
import org.vaadin.addons.flowstate.url.internal.address.AddressBinding;
import org.vaadin.addons.flowstate.url.internal.address.PageAddress;
import org.vaadin.addons.flowstate.url.internal.text.RecordParameters;

/**
 * Keeps a record in the query string, so that a reload, a pasted link, Back and Forward restore it.
 *
 * <pre>{@code
 * record Search(String text, Long id) {}
 *
 * State<Search> search = Url.state(view, new Search("", null)); // ?text=ann&id=7
 * }</pre>
 */
public final class Url {
    private Url() {}

    /**
     * Returns a state that starts from the address, and that follows it and writes it while the owner is attached. Each
     * component is the parameter of its name, and is left out while it has its default. Other parameters are left alone.
     *
     * <p>Neither a write nor a move between addresses that differ only in these parameters is a navigation: the view stays,
     * and no router event is fired. A write replaces the history entry, unless it changes a component that is listed here
     * or is made in {@link #push}.
     *
     * <p>A component may be text, a number, a boolean, an enum, a date or time, a UUID, or a list or set of one of those.
     * One that cannot be read from the address, or that the record's constructor refuses, has its default. The record
     * takes at most 2,000 characters of the address; a component that does not fit is neither read nor written.
     *
     * @param pushing the components whose change makes a new history entry
     * @throws IllegalArgumentException if a component is of another type
     */
    @SafeVarargs
    public static <R extends Record> State<R> state(
            Component owner, R defaults, SerializableFunction<? super R, ? extends @Nullable Object>... pushing) {
        List<SerializableFunction<? super R, ? extends @Nullable Object>> accessors = new ArrayList<>();
        for (SerializableFunction<? super R, ? extends @Nullable Object> accessor : pushing) {
            accessors.add(requireNonNull(accessor, "pushing"));
        }
        return new AddressBinding<>(owner, new RecordParameters<>(defaults), accessors).state;
    }

    /**
     * Runs writes whose result gets a history entry of its own, so that Back undoes them.
     *
     * @throws IllegalStateException if no UI is current and locked
     */
    public static void push(Runnable writes) {
        UI ui = SessionAccess.lockedUi();
        if (ui == null) {
            throw new IllegalStateException(
                    "Url.push needs a current, locked UI. Call it in a request or in UI.access.");
        }
        writes.run();
        PageAddress.of(ui).pushNext();
    }
}
